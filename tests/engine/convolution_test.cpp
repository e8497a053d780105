#include "probability/convolution.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "support/brute_force.hpp"

namespace lecam::test {
namespace {

class EveryTarget : public testing::TestWithParam<std::int64_t> {
 protected:
  void SetUp() override { hwy::SetSupportedTargetsForTest(GetParam()); }
  void TearDown() override { hwy::SetSupportedTargetsForTest(0); }
};

std::vector<double> random_masses(Random& random, int count) {
  std::vector<double> masses(count);
  for (double& mass : masses) mass = random.uniform() * std::pow(10, -between(random, 0, 20));
  return masses;
}

double value_at(const Extended& a, std::ptrdiff_t index) {
  if (index < 0) return a.before;
  return index < std::ssize(a.values) ? a.values[index] : a.after;
}

TEST_P(EveryTarget, DenseConvolutionMatchesAPlainLoop) {
  Random random(1, 0);
  for (int trial = 0; trial < 60; ++trial) {
    const std::vector<double> a = random_masses(random, between(random, 0, 150));
    const std::vector<double> b = random_masses(random, between(random, 0, 150));
    std::vector<double> out(between(random, 0, 320), -1);
    convolve(a, b, out);
    for (std::ptrdiff_t i = 0; i < std::ssize(out); ++i) {
      double expected = 0;
      for (std::ptrdiff_t j = 0; j < std::ssize(b); ++j) expected += b[j] * value_at({.values = a}, i - j);
      ASSERT_NEAR(out[i], expected, 1e-13 * expected) << trial;
    }
  }
}

TEST_P(EveryTarget, SparseConvolutionMatchesAPlainLoop) {
  Random random(2, 0);
  for (int trial = 0; trial < 150; ++trial) {
    const std::vector<double> values = random_masses(random, between(random, 0, trial % 2 == 0 ? 150 : 700));
    const Extended a{.before = 1.0 * between(random, 0, 1), .values = values, .after = 0.5 * between(random, 0, 1)};
    const std::vector<double> masses =
        trial % 7 == 0 ? std::vector{1.0} : random_masses(random, between(random, 0, 70));
    std::vector<std::int32_t> offsets(masses.size());
    int offset = between(random, -1, 20);
    for (std::int32_t& one : offsets) one = offset += between(random, 1, 1 + trial % 3 * 2);
    const int first = between(random, -300, 900 - trial % 2 * 600);
    std::vector<double> out(between(random, 0, 200), -1);
    convolve(a, offsets, masses, first, out);
    for (std::ptrdiff_t i = 0; i < std::ssize(out); ++i) {
      double expected = 0;
      for (std::size_t k = 0; k < masses.size(); ++k) expected += masses[k] * value_at(a, first + i - offsets[k]);
      ASSERT_NEAR(out[i], expected, 1e-13 * expected) << trial;
    }
  }
}

TEST_P(EveryTarget, DotProductsAndCountsMatchAPlainLoop) {
  Random random(3, 0);
  for (int size = 0; size < 70; ++size) {
    const std::vector<double> a = random_masses(random, size);
    const std::vector<double> b = random_masses(random, size);
    std::vector<std::int64_t> loads(size);
    double product = 0;
    std::size_t above = 0;
    for (int i = 0; i < size; ++i) {
      product += a[i] * b[i];
      loads[i] = between(random, 0, 9);
      above += 2 * loads[i] > 10 ? 1 : 0;
    }
    EXPECT_NEAR(dot(a, b), product, 1e-13 * product);
    EXPECT_EQ(count_sums_above(loads, loads, 10, size), above);
  }
}

INSTANTIATE_TEST_SUITE_P(Highway, EveryTarget, testing::ValuesIn(hwy::SupportedAndGeneratedTargets()),
                         [](const auto& target) { return hwy::TargetName(target.param); });

}  // namespace
}  // namespace lecam::test
