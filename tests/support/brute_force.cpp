#include "support/brute_force.hpp"

#include <cmath>
#include <string>

namespace lecam::test {

int between(Random& random, int low, int high) { return low + static_cast<int>(random.below(high - low + 1)); }

Law random_law(Random& random, int low, int high) {
  Law law;
  int left = 100;
  for (int more = between(random, 0, 2); more >= 0; --more) {
    const int share = more == 0 ? left : between(random, 1, left - more);
    law[between(random, low, high)] += share / 100.0;
    left -= share;
  }
  return law;
}

Law sum_of(const std::vector<Law>& laws) {
  Law sum = {{0, 1}};
  for (const Law& law : laws) {
    Law next;
    for (const auto& [so_far, mass] : sum) {
      for (const auto& [size, prob] : law) next[so_far + size] += mass * prob;
    }
    sum = next;
  }
  return sum;
}

double mass_above(const Law& law, std::int64_t limit) {
  double mass = 0;
  for (const auto& [size, prob] : law) mass += size > limit ? prob : 0;
  return mass;
}

double written(std::int64_t steps, int exponent) {
  return std::stod(std::to_string(steps) + "e" + std::to_string(exponent));
}

Size size_of(const Law& law, int exponent) {
  std::vector<double> values;
  std::vector<double> probs;
  for (const auto& [size, prob] : law) {
    values.push_back(size >= never ? HUGE_VAL : written(size, exponent));
    probs.push_back(std::min(prob, 1.0));
  }
  return Size::discrete(values, probs);
}

}  // namespace lecam::test
