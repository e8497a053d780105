#include "packing/variance_bound.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "lecam/lecam.hpp"
#include "support/brute_force.hpp"

namespace lecam::test {
namespace {

/// Calm, skewed either way, certain, or now and then above any capacity.
Law law_of_any_shape(Random& random) {
  const int base = between(random, 0, 6);
  const double rare = std::pow(0.5, between(random, 1, 8));
  switch (random.below(5)) {
    case 0:
      return {{base, 1 - rare}, {base + between(random, 1, 25), rare}};
    case 1:
      return {{base, rare}, {base + between(random, 1, 8), 1 - rare}};
    case 2:
      return {{base, 1}};
    case 3:
      return {{base, 1 - rare / 64}, {99, rare / 64}};
    default:
      return random_law(random, 0, 9);
  }
}

/// Over all sets from item `next` on, added to a bin that holds `load`.
double most_feasible_price(const std::vector<Law>& laws, const std::vector<double>& prices, std::size_t next,
                           const Law& load, int capacity, double risk) {
  double most = 0;
  for (std::size_t k = next; k < laws.size(); ++k) {
    const Law with = sum_of({load, laws[k]});
    if (mass_above(with, capacity) > risk + 1e-12) continue;
    most = std::max(most, prices[k] + most_feasible_price(laws, prices, k + 1, with, capacity, risk));
  }
  return most;
}

TEST(VarianceBound, NoFeasibleSetHoldsMoreThanItSays) {
  Random random(75, 0);
  int tight = 0;
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    const int scale = trial % 3 == 0 ? 100'003 : 1;  // too fine for an exact grid
    const int capacity = between(random, 20, 36) * scale;
    const int smaller = capacity - between(random, 1, 12) * scale;
    BinPacking problem{.items = {}, .capacity = written(capacity, 0), .risk = between(random, 0, 12) / 64.0};
    std::vector<Law> laws = {{{0, 0.5}, {scale, 0.5}}};
    while (laws.size() < (scale == 1 ? 8U : 6U)) {
      Law law;
      for (const auto& [size, mass] : law_of_any_shape(random))
        law[size * scale + between(random, 0, scale / 9)] = mass;
      laws.insert(laws.end(), between(random, 1, 2), law);
    }
    for (const Law& law : laws) problem.items.push_back({std::to_string(problem.items.size()), size_of(law)});

    const packing::Instance instance(problem, 1, Watch({.time_limit = HUGE_VAL}));
    const std::vector<packing::BinOffer> offers = {{problem.capacity, 3}, {written(smaller, 0), 2}};
    Pace pace = Pace::unhurried();
    const packing::VariancePrices found = variance_prices(instance, offers, trial % 10 == 0 ? 1 : 0, pace);
    ASSERT_FALSE(found.prices.empty());
    std::vector<double> prices;
    for (const int type : instance.type_of) prices.push_back(found.prices[type]);
    const double most = most_feasible_price(laws, prices, 0, {{0, 1}}, capacity, problem.risk);
    ASSERT_LE(most, found.most[0]);
    ASSERT_LE(most_feasible_price(laws, prices, 0, {{0, 1}}, smaller, problem.risk), found.most[1]);
    tight += most > 0.9 * found.most[0] ? 1 : 0;
  }
  EXPECT_GE(tight, 20);  // or a false limit could hide in the slack
}

double variance_bound_of_copies(const Size& size, int count, double capacity, double risk) {
  BinPacking problem{.items = {}, .capacity = capacity, .risk = risk};
  for (int k = 0; k < count; ++k) problem.items.push_back({std::to_string(k), size});
  Pace pace = Pace::unhurried();
  return variance_bound(packing::Instance(problem, 1, Watch({.time_limit = HUGE_VAL})), 0, pace);
}

TEST(VarianceBound, IsNearlyExactForEqualItems) {
  // More than 20 of 67 and 68 coins of 0.2 show with probabilities 0.019 and 0.022. By means alone, 101 would fit.
  const double coins = variance_bound_of_copies(Size::discrete({0, 1}, {0.8, 0.2}), 6700, 20, 0.02);
  EXPECT_LE(coins, 100);
  EXPECT_GE(coins, 90);
  // Sums of 20 and 21 unit exponentials exceed 30 with probabilities 0.022 and 0.035.
  const double exponentials = variance_bound_of_copies(Size::law("exponential", {{"mean", 1}}), 2000, 30, 0.03);
  EXPECT_LE(exponentials, 100);
  EXPECT_GE(exponentials, 90);
}

}  // namespace
}  // namespace lecam::test
