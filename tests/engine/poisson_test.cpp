#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "probability/compound_poisson.hpp"
#include "probability/discretisation.hpp"
#include "probability/signature_sum.hpp"
#include "probability/size_data.hpp"
#include "support/brute_force.hpp"

namespace lecam::test {
namespace {

double poisson_mass(double rate, int count) {
  const long double mean = rate;
  return static_cast<double>(std::exp(count * std::log(mean) - mean - std::lgamma(count + 1.0L)));
}

double mean_cells(const GridLaw& law) {
  return std::inner_product(law.masses.begin(), law.masses.end(), law.cells.begin(), 0.0);
}

TEST(Discretisation, KeepsTheMeanOfSmallSizesAndRoundsLargeOnesDown) {
  const Size size = Size::discrete({1, 7, 33}, {0.5, 0.25, 0.25});
  const GridLaw law = discretise(size, Ruler(std::vector{size}, 100, 1e6), {.stride = 5, .threshold_cells = 2});
  EXPECT_EQ(law.cells, (std::vector<std::int32_t>{0, 2, 6}));
  EXPECT_NEAR(5 * mean_cells(law), 0.5 + 7 * 0.25 + 30 * 0.25, 1e-12);
}

TEST(Discretisation, LosesAtMostAStepOfALargeNamedSize) {
  const Size size = Size::law("exponential", {{"mean", 1}});
  const Ruler ruler(std::vector{size}, 50, 1e6);
  const std::int64_t stride = static_cast<std::int64_t>(ruler.limit()) / 500;
  const double mean = 0.1 * mean_cells(discretise(size, ruler, {.stride = stride, .threshold_cells = 10}));
  EXPECT_LE(mean, 1);
  EXPECT_GE(mean, 1 - 0.1 * std::exp(-1));
}

TEST(CompoundPoisson, MatchesThePoissonLawUpToARateOf100000) {
  for (const int items : {2, 2000, 200'000}) {
    Signature signature;
    for (int k = 0; k < items; ++k) signature.add({.cells = {0, 2}, .masses = {0.5, 0.5}});
    const double rate = items / 2.0;
    const auto last = static_cast<int>(rate + 7 * std::sqrt(rate));
    const DenseLaw law = compound_poisson(signature, 2 * last);
    for (const int count : {items / 2, last}) {
      EXPECT_NEAR(law.masses[2 * count] / poisson_mass(rate, count), 1, 1e-9);
      EXPECT_EQ(law.masses[2 * count - 1], 0);
    }
    double beyond = 0;
    for (int count = last + 1; count < last + 5000; ++count) beyond += poisson_mass(rate, count);
    EXPECT_NEAR(law.beyond / beyond, 1, 1e-8);
  }
}

TEST(LeCam, BoundsTheTrueDistance) {
  Random random(5, 0);
  constexpr int last_cell = 40;
  double tightest = 0;
  for (int trial = 0; trial < 300; ++trial) {
    Signature signature;
    std::vector<Law> laws;
    for (int k = between(random, 1, 12); k > 0; --k) {
      const double busy = random.uniform() / between(random, 1, 10);
      Law law = random_law(random, 1, 9);
      for (auto& [size, prob] : law) prob *= busy;
      law[0] = 1 - busy;
      GridLaw on_grid;
      for (const auto& [size, prob] : law) on_grid.add(size, prob);
      trial % 2 == 0 ? signature.add(on_grid) : signature.add_rounded(on_grid, 0.004);
      laws.push_back(law);
    }
    Law sum = sum_of(laws);
    const DenseLaw approximation = compound_poisson(signature, last_cell);
    double distance = std::abs(mass_above(sum, last_cell) - approximation.beyond);
    for (int cell = 0; cell <= last_cell; ++cell) distance += std::abs(sum[cell] - approximation.masses[cell]);
    EXPECT_LE(distance, signature.error() + 1e-14) << trial;
    tightest = std::max(tightest, distance / signature.error());
  }
  EXPECT_GT(tightest, 0.9);
}

void add_directly(const Law& law, std::vector<long double>& masses) {
  for (std::int64_t cell = std::ssize(masses) - 1; cell >= 0; --cell) {
    long double mass = 0;
    for (const auto& [size, prob] : law) mass += size <= cell ? prob * masses[cell - size] : 0;
    masses[cell] = mass;
  }
}

TEST(SignatureSum, MatchesTheDirectSumWithinItsError) {
  Random random(69, 0);
  for (int trial = 0; trial < 12; ++trial) {
    const int limit = between(random, 70, 400);
    std::vector<Size> sizes;
    std::vector<long double> truth(limit + 1);
    truth[0] = 1;
    for (int k = between(random, 400, 900); k > 0; --k) {
      const double activity = k % 97 == 0 ? 0.5 : between(random, 0, trial % 2 == 0 ? 20 : 90) / 1000.0;
      Law law = {{0, 1 - activity}};
      for (const auto& [size, prob] : random_law(random, 1, 12)) law[k % 211 == 0 ? never : size] += activity * prob;
      if (law.size() > 3 && k % 5 != 0) law = {{0, 1 - activity}, {7, activity}};
      sizes.push_back(size_of(law, -1));
      add_directly(law, truth);
    }
    const NearLaw near = law_by_signature(sizes, written(limit, -1), 1e-8).value();
    long double distance = 0;
    for (int cell = 0; cell <= limit; ++cell) distance += std::abs(near.masses.at(cell) - truth[cell]);
    EXPECT_LE(distance, near.error) << trial;
    EXPECT_FALSE(law_by_signature(sizes, written(limit, -1), near.error / 2));
  }
}

}  // namespace
}  // namespace lecam::test
