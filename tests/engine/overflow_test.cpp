#include "probability/overflow.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "support/brute_force.hpp"

namespace lecam::test {
namespace {

double binomial_tail(int trials, double success, int above) {
  double tail = 0;
  for (int k = above + 1; k <= trials; ++k) {
    tail += std::exp(std::lgamma(trials + 1) - std::lgamma(k + 1) - std::lgamma(trials - k + 1) +
                     k * std::log(success) + (trials - k) * std::log1p(-success));
  }
  return tail;
}

void expect_holds(const Bracket& bracket, double truth) {
  EXPECT_LE(bracket.lower, truth * (1 + 1e-9));
  EXPECT_GE(bracket.upper, truth * (1 - 1e-9));
}

TEST(Overflow, IsJudgedInTheUsersDecimals) {
  EXPECT_EQ(overflow_probability(std::vector<Size>{0.1, 0.2}, 0.3).upper, 0);
  EXPECT_EQ(overflow_probability(std::vector<Size>{0.1, 0.200000001}, 0.3).lower, 1);
  EXPECT_EQ(overflow_probability(std::vector<Size>{1e-9, 1e15}, 1e15).lower, 1);
}

TEST(Overflow, IsExactInAnyUnit) {
  Random random(4, 0);
  for (int trial = 0; trial < 200; ++trial) {
    const int most = trial % 2 == 0 ? 9 : 999'999'999;  // a common step, or few atoms
    const int exponent = between(random, -12, 9);
    std::vector<Law> laws;
    std::vector<Size> sizes;
    for (int k = between(random, 2, 6); k > 0; --k) {
      sizes.push_back(size_of(laws.emplace_back(random_law(random, 0, most)), exponent));
    }
    const Law sum = sum_of(laws);
    const std::int64_t limit = std::next(sum.begin(), between(random, 1, static_cast<int>(sum.size())) - 1)->first;
    const Bracket bracket = overflow_probability(sizes, written(limit, exponent));
    EXPECT_NEAR(bracket.lower, mass_above(sum, limit), 1e-12) << trial;
    EXPECT_NEAR(bracket.upper, mass_above(sum, limit), 1e-12) << trial;
  }
}

TEST(Overflow, KeepsTheDigitsOfATinyRisk) {
  const double truth = binomial_tail(200, 0.1, 55);
  ASSERT_LT(truth, 1e-12);
  const Bracket bracket = overflow_probability(std::vector(200, Size::discrete({0, 0.7}, {0.9, 0.1})), 38.5);
  EXPECT_NEAR(bracket.lower, truth, 1e-9 * truth);
  EXPECT_NEAR(bracket.upper, truth, 1e-9 * truth);
}

TEST(Overflow, BracketsContinuousLawsAndRefinesAsAsked) {
  const std::vector sizes(3, Size::law("exponential", {{"mean", 1}}));
  for (const double x : {0.5, 4.0, 33.0}) {
    const double erlang = std::exp(-x) * (1 + x + x * x / 2);
    expect_holds(overflow_probability(sizes, x, {.most_work = 0}), erlang);
    const Bracket fine = overflow_probability(sizes, x, {.relative = 0.02});
    expect_holds(fine, erlang);
    EXPECT_LE(fine.width(), 0.02 * fine.upper);
  }
}

TEST(Overflow, StaysNarrowOverManySizesOffTheGrid) {
  const std::vector sizes(2000, Size::discrete({0, 1.000000007}, {0.7, 0.3}));
  std::vector<Size> with_odd_one = sizes;
  with_odd_one.push_back(Size::law("uniform", {{"low", 0}, {"high", 0.001}}));
  const Bracket bracket = overflow_probability(with_odd_one, 640.5, {.relative = 0.3});
  expect_holds(bracket, binomial_tail(2000, 0.3, 640));
  EXPECT_LT(bracket.upper, 2 * bracket.lower);
}

TEST(Overflow, CountsSizesThatNeverFinish) {
  const std::vector sizes(2, Size::discrete({1, HUGE_VAL}, {0.9, 0.1}));
  EXPECT_NEAR(overflow_probability(sizes, 5).upper, 0.19, 1e-15);
}

}  // namespace
}  // namespace lecam::test
