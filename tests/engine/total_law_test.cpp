#include <gtest/gtest.h>

#include "probability/blurred_law.hpp"
#include "probability/moments.hpp"
#include "probability/size_data.hpp"
#include "support/brute_force.hpp"
#include "utility/worth.hpp"

namespace lecam::test {
namespace {

/// Pr[size + U <= x] for U uniform on one cell, by the midpoint rule.
double blurred_cdf(const Size& size, double x, double cell) {
  double sum = 0;
  for (int k = 0; k < 400; ++k) sum += 1 - size.tail(x - cell * (k + 0.5) / 400);
  return sum / 400;
}

double blurred_cdf(const GridLaw& law, double cells) {
  double sum = 0;
  for (std::size_t k = 0; k < law.cells.size(); ++k) sum += law.masses[k] * std::clamp(cells - law.cells[k], 0.0, 1.0);
  return sum;
}

TEST(Blurring, KeepsTheStochasticOrder) {
  for (const char* name : {"uniform", "triangular", "gamma", "lognormal", "weibull", "normal"}) {
    for (const double deviation : {0.05, 0.9}) {
      const Size size = Size::law(name, {{"mean", 2.3}, {"sd", deviation}});
      const Ruler ruler(std::vector{size}, 6, 1e6);
      const Grid grid{.stride = static_cast<std::int64_t>(ruler.limit()) / 12, .shifts = false};
      const GridLaw down = blur_size(size, ruler, grid, Rounding::down);
      const GridLaw up = blur_size(size, ruler, grid, Rounding::up);
      for (int tenths = 0; tenths < 120; ++tenths) {
        const double truth = blurred_cdf(size, tenths * 0.05, 0.5);
        ASSERT_GE(blurred_cdf(down, tenths * 0.1), truth - 1e-5) << name << tenths;
        ASSERT_LE(blurred_cdf(up, tenths * 0.1), truth + 1e-5) << name << tenths;
      }
    }
  }
}

TEST(Worth, BracketsAPeakedUtilityOfContinuousSizes) {
  // Two uniform sizes have the tent as their density, so the tent's expectation is 2/3.
  Pace pace = Pace::unhurried();
  const std::vector sizes(2, Size::law("uniform", {{"low", 0}, {"high", 1}}));
  const Bracket worth =
      utility::expected_payoff(sizes, utility::Payoff(Utility{{{0, 0}, {1, 1}, {2, 0}}}), {.width = 1e-3}, pace);
  EXPECT_LE(worth.lower, 2.0 / 3);
  EXPECT_GE(worth.upper, 2.0 / 3);
  EXPECT_LE(worth.width(), 1e-3);
}

TEST(Worth, IsTheSameWithEachSideOnItsOwnThread) {
  const std::vector sizes(40, Size::law("lognormal", {{"mean", 20}, {"sd", 8}}));
  const utility::Payoff payoff(Deadline{850});
  Pace pace = Pace::unhurried();
  const Bracket alone = utility::expected_payoff(sizes, payoff, {.width = 0.005}, pace, false);
  const Bracket shared = utility::expected_payoff(sizes, payoff, {.width = 0.005}, pace, true);
  EXPECT_EQ(alone.lower, shared.lower);
  EXPECT_EQ(alone.upper, shared.upper);

  int looks = 0;
  Pace ending([&](double) { return ++looks < 20; });
  const Bracket coarse = utility::expected_payoff(sizes, payoff, {.width = 0.005}, ending, true);
  EXPECT_LT(coarse.lower, alone.lower);
  EXPECT_GT(coarse.upper, alone.upper);
}

TEST(TiltedWeights, FromMomentsAreNeverAboveTheExactOnes) {
  Random random(10, 0);
  for (int trial = 0; trial < 500; ++trial) {
    const Law law = random_law(random, 0, 50);
    const double tilt = random.uniform();
    double expectation = 0;
    for (const auto& [size, prob] : law) expectation += prob * std::exp(-tilt * static_cast<double>(size));
    EXPECT_NEAR(tilted_weight(size_of(law), tilt), -std::log(expectation), 1e-12);
    EXPECT_LE(tilted_weight(moments_of(size_of(law)), tilt), -std::log(expectation) + 1e-12);
  }
}

}  // namespace
}  // namespace lecam::test
