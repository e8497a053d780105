#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "lecam/lecam.hpp"
#include "probability/size_data.hpp"

namespace lecam::test {
namespace {

TEST(Size, NamedLawsMatchTheirClosedForms) {
  const auto normal_tail = [](double z) { return std::erfc(z / std::numbers::sqrt2) / 2; };
  struct Case {
    Size size;
    double x, tail, mean;
  };
  const std::vector<Case> cases = {
      {Size::law("bernoulli", {{"p", 0.3}, {"scale", 4}}), 3.9, 0.3, 1.2},
      {Size::law("binomial", {{"n", 10}, {"p", 0.1}}), 9, 1e-10, 1},
      {Size::law("poisson", {{"mean", 2}}), 1.5, 1 - 3 * std::exp(-2), 2},
      {Size::law("geometric", {{"p", 0.25}}), 80, std::pow(0.75, 80), 4},
      {Size::law("uniform", {{"low", 2}, {"high", 6}}), 5, 0.25, 4},
      {Size::law("triangular", {{"low", 0}, {"mode", 1}, {"high", 5}}), 3, 0.2, 2},
      {Size::law("exponential", {{"mean", 2}}), 60, std::exp(-30), 2},
      {Size::law("exponential", {{"rate", 1}, {"shift", 3}}), 4, std::exp(-1), 4},
      {Size::law("gamma", {{"shape", 2}, {"scale", 1}}), 30, 31 * std::exp(-30), 2},
      {Size::law("lognormal", {{"mu", 0}, {"sigma", 1}}), std::exp(7), normal_tail(7), std::exp(0.5)},
      {Size::law("weibull", {{"shape", 2}, {"scale", 1}}), 5, std::exp(-25), std::sqrt(std::numbers::pi) / 2},
      {Size::law("normal", {{"mean", 0}, {"sd", 1}}), 7, 2 * normal_tail(7), std::sqrt(2 / std::numbers::pi)},
  };
  for (const auto& [size, x, tail, mean] : cases) {
    SCOPED_TRACE(size.data().law_name);
    EXPECT_NEAR(size.tail(x), tail, 1e-10 * tail);
    EXPECT_NEAR(size.mean(), mean, 1e-12);
    EXPECT_LE(size.tail(size.quantile(0.9)), 0.1 + 1e-9);
    EXPECT_GT(size.tail(size.quantile(0.9) - 1e-6), 0.1);
    double integral = 0;  // E[min(size, 4)] is the integral of the tail
    for (int k = 0; k < 4000; ++k) integral += size.tail((k + 0.5) / 1000) / 1000;
    EXPECT_NEAR(capped_mean(size, 4), integral, 1e-6);
  }
}

TEST(Size, AMeanAndASpreadAreKept) {
  for (const char* name : {"uniform", "triangular", "gamma", "lognormal", "weibull"}) {
    const Size size = Size::law(name, {{"mean", 10}, {"sd", 3}});
    EXPECT_NEAR(size.mean(), 10, 1e-9) << name;
    EXPECT_NEAR(size.variance(), 9, 1e-7) << name;
  }
}

TEST(Size, SamplesThatAreCountedOrSortedGiveTheSameLaw) {
  for (const double largest : {64.0, 4095.0, 4096.0, 70.5}) {
    const Size size = Size::samples({63, largest, 0, 63});
    EXPECT_EQ(size.tail(0), 0.75);
    EXPECT_EQ(size.tail(63), 0.25);
    EXPECT_EQ(size.quantile(1), largest);
    EXPECT_EQ(size.mean(), (126 + largest) / 4);
  }
}

TEST(Size, MissingSamplesAreNotZeros) { EXPECT_DOUBLE_EQ(Size::samples({2, std::nan(""), 4}).mean(), 3); }

TEST(Size, MayBeInfinite) { EXPECT_DOUBLE_EQ(Size::discrete({1, HUGE_VAL}, {0.75, 0.25}).tail(1e300), 0.25); }

TEST(Size, RescalesOnlyRoundedProbabilities) {
  EXPECT_NEAR(Size::discrete({1, 2, 3}, {0.333, 0.333, 0.333}).mean(), 2, 1e-12);
  EXPECT_THROW(Size::discrete({1, 2}, {0.5, 0.4}), InputError);
}

TEST(Size, RefusesWhatIsNoDistribution) {
  EXPECT_THROW(Size(-1), InputError);
  EXPECT_THROW(Size(std::nan("")), InputError);
  EXPECT_THROW(Size::samples({}), InputError);
  EXPECT_THROW(Size::discrete({1, 2}, {1}), InputError);
  EXPECT_THROW(Size::discrete({1, 2}, {1.5, -0.5}), InputError);
  EXPECT_THROW(Size::law("cauchy", {}), InputError);
  EXPECT_THROW(Size::law("gamma", {{"mean", 1}}), InputError);
  EXPECT_THROW(Size::law("uniform", {{"low", 3}, {"high", 2}}), InputError);
}

}  // namespace
}  // namespace lecam::test
