#include "utility/best_delay.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "support/brute_force.hpp"

namespace lecam::utility {
namespace {

Curve random_curve(Random& random, bool rises) {
  Curve curve{.first = test::between(random, -50, 50), .before = rises ? 0 : random.uniform()};
  curve.values.resize(test::between(random, 0, 5000));
  for (double& value : curve.values) value = random.uniform();
  if (rises) std::ranges::sort(curve.values);
  curve.after = rises ? 1 + test::between(random, 0, 1) : random.uniform();
  return curve;
}

GridLaw random_delays(Random& random) {
  GridLaw law{.beyond = test::between(random, 0, 3) == 0 ? 0.1 : 0};
  for (const auto& [cell, mass] : test::random_law(random, 0, 900)) {
    law.add(static_cast<std::int32_t>(cell), mass * (1 - law.beyond));
  }
  return law;
}

TEST(BestDelay, IsTheLargestExpectationInEveryCell) {
  Random random(31, 0);
  for (int trial = 0; trial < 40; ++trial) {
    const bool rises = trial % 4 != 0;
    const std::array curves = {random_curve(random, rises), random_curve(random, rises)};
    std::vector<GridLaw> laws(test::between(random, 1, 5));
    std::vector<Delay> delays;
    for (GridLaw& law : laws) {
      law = random_delays(random);
      delays.push_back({curves.at(random.below(2)), law, test::between(random, -300, 300)});
    }
    const int last = test::between(random, 0, 9000);
    Curve best = curves[0];
    find_best_delay(delays, last, rises, best);
    for (int left = -400; left <= last; left += 3) {
      double most = 0;
      for (const auto& [curve, law, shift] : delays) {
        double sum = law.beyond * curve.before;
        for (std::size_t k = 0; k < law.cells.size(); ++k) sum += law.masses[k] * curve.at(left - shift - law.cells[k]);
        most = std::max(most, sum);
      }
      ASSERT_NEAR(best.at(left), most, 1e-14) << trial << " at " << left;
    }
  }
}

}  // namespace
}  // namespace lecam::utility
