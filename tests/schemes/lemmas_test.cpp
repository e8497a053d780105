// The paper's lemmas, with the error terms that the schemes use, as properties.
#include <gmock/gmock.h>

#include <cmath>
#include <numeric>

#include "schemes/appraisal.hpp"
#include "schemes/multi_budget.hpp"
#include "schemes/split_and_merge.hpp"
#include "schemes/stored_policy.hpp"
#include "schemes/unlimited_copies.hpp"
#include "schemes/vector_scheduling.hpp"
#include "support/goals.hpp"

namespace lecam::test {
namespace {

using namespace schemes;  // NOLINT(google-build-using-namespace): the subject of this file

Law rarely(Random& random, double activity, int largest) {
  Law law = {{0, 1 - activity}};
  for (const auto& [size, prob] : random_law(random, 1, largest)) law[size] += activity * prob;
  return law;
}

Set first_items(std::size_t count) {
  Set set(count);
  std::iota(set.begin(), set.end(), 0);
  return set;
}

Allowance roomy_allowance(double limit) { return {limit, {}, limit / 10, 0, 1, 1e-9, false, 1e4}; }

TEST(SchemeLemmas, ASetIsWorthAtMostItsSignaturePlusTheErrorTerms) {
  Random random(60, 0);
  Pace pace = Pace::unhurried();
  double closest = 0;
  for (int trial = 0; trial < 300; ++trial) {
    SCOPED_TRACE(trial);
    std::vector<Law> laws;
    std::vector<Size> sizes;
    for (int k = between(random, 1, 12); k > 0; --k) {
      sizes.push_back(size_of(laws.emplace_back(rarely(random, between(random, 1, 60) / 100.0, 12))));
    }
    const double turn = between(random, 1, 20);
    const Utility goal =
        trial % 2 == 0 ? Utility{{{turn, 1}, {turn + 4, 0}}} : Utility{{{turn - 4, 0}, {turn, 1}, {turn + 4, 0}}};
    const Scheme scheme{.small_size = trial % 5 == 0 ? 3 / (turn + 4) : 0,
                        .grid = (trial % 3 == 0 ? 2 : 1) / (turn + 4),
                        .heavy = 0.4,
                        .signature_step = trial % 7 == 0 ? 0.01 : 1e-6};
    const Discretised items(sizes, scheme, roomy_allowance(turn + 4), pace);
    const Appraisal appraisal(sizes, items, utility::Payoff(goal), 0.25, sizes.size(), 3);
    HeavyCurve curve = appraisal.no_heavy_items();
    double light_weight = 0;
    for (const int item : first_items(sizes.size())) {
      if (items.heavy[item]) curve = appraisal.with(curve, item, pace);
      light_weight += items.heavy[item] ? 0 : appraisal.weights[item];
    }
    const Rates rates = items.rates_of(items.light);
    const double truth = achieved_by(sum_of(laws), goal);
    const double excess = truth - appraisal.worth(curve, rates, pace);
    EXPECT_LE(excess, appraisal.error(rates) + 1e-12);
    closest = std::max(closest, excess / (appraisal.error(rates) + 1e-9));
    EXPECT_LE(truth, appraisal.at_most(curve, light_weight, pace) + 1e-12);
    EXPECT_LE(truth, appraisal.at_most(curve, appraisal.weight_of(rates), pace) + 1e-12);

    // Lemma lm:cpddomination: any signature with lesser tails bounds it too.
    Tails tails = tails_of(rates);
    for (double cap = HUGE_VAL; double& tail : tails) cap = tail = std::min(cap, tail * (0.7 + 0.3 * random.uniform()));
    if (!appraisal.falls()) continue;
    EXPECT_GE(appraisal.worth(curve, rates_with(tails), pace), appraisal.worth(curve, rates, pace) - 1e-12);
    EXPECT_LE(truth, appraisal.worth(curve, rates_with(tails), pace) + appraisal.error(rates_with(tails)) + 1e-12);
  }
  EXPECT_GT(closest, 0.5) << "the terms are far larger than they need be";
}

TEST(SchemeLemmas, TheMultiBudgetOracleRefusesJustTheBudgetsThatNoSetMeets) {
  Random random(61, 0);
  Pace pace = Pace::unhurried();
  int found = 0;
  for (int trial = 0; trial < 60; ++trial) {
    std::vector<Item> named;
    std::vector<Size> sizes;
    for (int k = 0; k < 8; ++k)
      named.push_back(
          {std::to_string(k), sizes.emplace_back(size_of(rarely(random, between(random, 1, 9) / 100.0, 3)))});
    const Structure structure = MatroidBase{UniformMatroid{4}};
    const std::unique_ptr<Family> family = family_of(structure, named);
    const Discretised items(sizes, {.heavy = 1}, roomy_allowance(9), pace);
    Tails budgets = tails_of(items.rates_of({0, 1, 2, 3}));
    for (double& budget : budgets) budget *= 0.4 + 0.6 * random.uniform();
    bool exists = false;
    for (unsigned mask = 0; mask < 256; ++mask) {
      Set set = first_items(8);
      std::erase_if(set, [&](int item) { return (mask >> item & 1U) == 0; });
      exists |= set.size() == 4 && std::ranges::equal(tails_of(items.rates_of(set)), budgets, std::less_equal());
    }
    MultiBudget oracle(*family, items, Fates(8), [](const Set&, const Tails&) {}, pace);
    EXPECT_EQ(oracle.find(budgets, 1e-6, 10'000), exists ? MultiBudget::Reply::found : MultiBudget::Reply::refused)
        << trial;
    found += exists ? 1 : 0;
  }
  EXPECT_THAT(found, testing::AllOf(testing::Gt(5), testing::Lt(55)));
}

TEST(SchemeLemmas, RoundingABasicSolutionAddsFewItemsToEachSignature) {
  Random random(62, 0);
  Pace pace = Pace::unhurried();
  std::vector<Size> sizes;
  for (int k = 0; k < 600; ++k) sizes.push_back(size_of(rarely(random, between(random, 1, 20) / 1000.0, 3)));
  const Discretised items(sizes, {.heavy = 1}, roomy_allowance(6), pace);
  const std::vector<Piece> pieces = pieces_of(items, 0.2, 1.3);
  std::size_t tested = 0;
  std::vector<Configuration> list;
  ConfigurationSearch{0.05, 600, tested}.run(
      pieces, items.last, [&](const auto& found) { return (list = found).empty(); }, pace);
  const std::vector<Set> bins = schedule(items, pieces, list, pace);
  ASSERT_EQ(bins.size(), list.size());
  ASSERT_GT(bins.size(), 3);
  Set all;
  for (std::size_t bin = 0; bin < bins.size(); ++bin) {
    all.insert(all.end(), bins[bin].begin(), bins[bin].end());
    Rates extra = items.rates_of(bins[bin]);
    for (const int piece : list[bin]) std::ranges::transform(extra, pieces[piece].share, extra.begin(), std::minus());
    EXPECT_THAT(extra, testing::Each(testing::Le(3 * 0.02 + 1e-6)));
  }
  std::ranges::sort(all);
  EXPECT_EQ(all, first_items(600));
}

TEST(SchemeLemmas, ABinBelowTwiceTheRiskSplitsIntoAtMostThree) {
  Random random(63, 0);
  Pace pace = Pace::unhurried();
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<Law> laws;
    std::vector<Size> sizes;
    for (int k = 0; k < 12; ++k) {
      const double fails = between(random, 5, 10) / 1000.0;  // so that risks add up, which is the worst case
      sizes.push_back(size_of(laws.emplace_back(Law{{between(random, 0, 1), 1 - fails}, {20, fails}})));
    }
    const double risk = 1.0001 - std::sqrt(1 - mass_above(sum_of(laws), 15));
    const std::vector<CheckedBin> parts = split_and_merge(sizes, {first_items(12)}, 15, risk, pace);
    EXPECT_THAT(parts.size(), testing::AnyOf(2, 3));
    for (const auto& [held, overflow] : parts) {
      std::vector<Law> part;
      for (const int item : held) part.push_back(laws[item]);
      EXPECT_LE(mass_above(sum_of(part), 15), overflow + 1e-12);
      EXPECT_LE(overflow, risk);
    }
  }
}

adaptive::Task light_jobs(Random& random, int count, double capacity) {
  Knapsack problem{{}, capacity};
  for (int k = 0; k < count; ++k) {
    problem.items.push_back(
        {std::to_string(k),
         {{size_of(rarely(random, between(random, 1, 20) / 1000.0, 6)), 1.0 * between(random, 1, 9)}}});
  }
  return adaptive::Task(problem);
}

TEST(SchemeLemmas, ABlockIsWorthNearlyWhatItsSignatureSays) {
  Random random(64, 0);
  for (int trial = 0; trial < 30; ++trial) {
    const adaptive::Task task = light_jobs(random, 30, 8);
    const CanonicalGrid grid(task, {}, 0.1);
    std::vector<Canonical> items;
    for (int job = 0; job < 30; ++job) items.push_back(group_of(task, {&job, 1}, grid, 0.1).at(0));
    std::vector<double> later(grid.last + 1);
    std::iota(later.begin(), later.end(), 50.0);
    std::vector<const Canonical*> block;
    std::vector<double> one_by_one = later;
    double le_cam = 0;
    double activity = 0;
    double profit = 0;
    for (const Canonical& item : items) {
      item.worth_before(std::vector(one_by_one), false, one_by_one);
      block.push_back(&item);
      le_cam += item.activity() * item.activity();
      activity += item.activity();
      profit += item.profit();
    }
    std::vector<double> together(grid.last + 1);
    by_signature(block, grid.last).worth_before(later, false, together);
    // The signature does not know the block's order, which matters only if some size is not 0.
    EXPECT_THAT(together,
                testing::Pointwise(testing::DoubleNear(le_cam * later.back() + activity * profit / 8), one_by_one));
  }
}

TEST(SchemeLemmas, SegmentsMakeAPolicyShallowAndLoseLittle) {
  Random random(65, 0);
  Pace pace = Pace::unhurried();
  const adaptive::Task task = light_jobs(random, 300, 6);
  const CanonicalGrid grid(task, {}, 0.1);
  SchemeReport report;
  const std::vector<BlockKind> singles = block_kinds(task, grid, {0.01, 1000, 0, 0, 1e-9}, report, pace);
  const CanonicalPolicy policy = best_block_tree(singles, grid.last, {.width = 3}, pace);
  const double worth = policy.stocks[0].worths.back();
  const auto depth_and_value = [&](double activity, double tolerance) {
    const BlockTree tree = in_segments(policy, activity, tolerance, pace);
    std::vector<int> depths(tree.size());
    for (std::size_t stock = tree.size(); stock-- > 0;) {
      for (const Block& block : tree[stock])
        depths[stock] = std::max(depths[stock], depths[block.next] + (block.draws.empty() ? 0 : 1));
    }
    return std::pair(depths[0], stored_policy(task, tree, 1e8, {}, Watch({.time_limit = HUGE_VAL}), pace).value);
  };
  const auto [all_items, whole] = depth_and_value(0, 0);
  EXPECT_EQ(all_items, 300);
  EXPECT_NEAR(whole, worth, 1e-9 * worth);
  const auto [depth, value] = depth_and_value(0.3, 0.1 * worth);
  EXPECT_LT(depth, 40);
  EXPECT_GT(value, 0.98 * worth);
}

TEST(SchemeLemmas, CancelTimesOfANamedLawAreItsQuantiles) {
  const adaptive::Task task(Knapsack{{{"job", {{Size::law("exponential", {{"mean", 2}}), 7}}}}, 1000, true});
  const std::vector<double> times = cancel_times(task, 0, 0.1);
  ASSERT_EQ(times.size(), 10);
  for (int k = 1; k < 10; ++k) EXPECT_NEAR(times[k - 1], -2 * std::log1p(-0.1 * k), 2e-3);
}

TEST(SchemeLemmas, AnOffersGroupIsItsCutoffsOrItsStaircases) {
  const auto items_of = [](const std::vector<Outcome>& outcomes) {
    const adaptive::Task task(OnlineSelection{{{"offer", outcomes}}, 20});
    return group_of(task, std::vector{0}, CanonicalGrid(task, {}, 0.1), 0.1).size();
  };
  EXPECT_EQ(items_of({{Size::samples({1, 2, 4, 8}), 5}}), 5);
  std::vector<Outcome> square;
  for (const double size : {1, 2, 4}) {
    for (const double profit : {1, 3, 7}) square.push_back({size, profit, 1.0 / 9});
  }
  EXPECT_EQ(items_of(square), 20);  // the monotone paths across a 3 x 3 grid
}

TEST(SchemeLemmas, RepeatingAJobThatIsOftenFreeEarnsAGeometricSeries) {
  Pace pace = Pace::unhurried();
  const adaptive::Task task(Knapsack{{{"job", {{Size::discrete({0, 2}, {0.75, 0.25}), 1}}, Job::unlimited}}, 6});
  // Three sizes of 2 fit, and the fourth ends the run. Three free runs come before each of the four.
  EXPECT_NEAR(best_repeats(task, CanonicalGrid(task, {}, 0.1), 0.1, pace).worth, 3 + 4 * 3, 1e-9);
}

}  // namespace
}  // namespace lecam::test
