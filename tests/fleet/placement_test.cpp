#include <gmock/gmock.h>

#include <cmath>

#include "fleet/conflicts.hpp"
#include "fleet/construct.hpp"
#include "fleet/describe.hpp"
#include "fleet/improve.hpp"
#include "fleet/prover.hpp"
#include "fleet/tiny_fleet.hpp"
#include "lecam/lecam.hpp"
#include "support/brute_force.hpp"

namespace lecam::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

const Options until_proved{.gap = 0, .time_limit = HUGE_VAL, .threads = 1};

void expect_optimal(const TinyFleet& tiny, const Result<Placement>& result, double optimum) {
  ASSERT_TRUE(result.solution) << result.reason;
  ASSERT_NEAR(tiny.worth(result.solution->bins).value_or(-1), optimum, 1e-9);
  EXPECT_NEAR(result.value, optimum, 1e-9);
  EXPECT_NEAR(result.bound, optimum, 1e-9);
  EXPECT_EQ(result.solution->moves.size(), tiny.moves(result.solution->bins));
  for (const FleetBin& bin : result.solution->bins) {
    EXPECT_NEAR(bin.overflow, tiny.overflow(set_of(bin), std::stoul(bin.type.substr(1)), tiny.problem.model), 1e-9);
  }
}

/// Exhaustion would hide a false bound or a false local search, so they are checked by themselves.
void expect_sound_parts(const TinyFleet& tiny, double optimum) {
  const Watch watch(until_proved);
  const fleet::Rulebook rules(tiny.problem);
  ASSERT_EQ(fleet::plain_conflict(rules, 1, watch), "");
  Pace pace = Pace::unhurried();
  fleet::Prover prover(rules, 1, watch);
  const double most = tiny.problem.bins ? 0 : optimum + 1e-9;
  EXPECT_LE(prover.quick_bound((tiny.problem.bins ? optimum : tiny.problem.risk) + 1e-12, pace), most);
  for (const int depth : {0, 3}) EXPECT_LE(prover.deeper_bound(depth, pace), most);

  fleet::Measures measures(rules, 1, watch);
  const fleet::Layout rough = construct(measures, rules.layout_of(tiny.problem.current), {}, pace);
  fleet::Ledger ledger(rules, 0);
  Pace brief([](double spent) { return spent < 3e5; });
  (tiny.problem.bins ? lower_risk(measures, rough, ledger, {0, 0}, brief)
                     : lower_cost(measures, rough, ledger, {0, 0}, brief));
  if (ledger.has_solution()) {
    EXPECT_LE(tiny.worth(describe(rules, ledger.best(), 1, watch).bins).value_or(HUGE_VAL), ledger.value() + 1e-9);
  }
}

class FleetFeatures : public testing::TestWithParam<TinyFeatures> {};

TEST_P(FleetFeatures, MatchBruteForce) {
  Random random(71, 0);
  int solved = 0;
  for (int trial = 0; trial < 30; ++trial) {
    SCOPED_TRACE(trial);
    const TinyFleet tiny =
        random_fleet(random, GetParam(), between(random, 2, GetParam().moves || GetParam().rules ? 4 : 5));
    const Result<Placement> result = solve(tiny.problem, until_proved);
    const auto optimum = tiny.optimum();
    if (!optimum) {
      EXPECT_EQ(result.status, Status::infeasible);
      EXPECT_NE(result.reason, "");
      continue;
    }
    ++solved;
    ASSERT_NO_FATAL_FAILURE(expect_optimal(tiny, result, optimum->first));
    if (!tiny.problem.bins) {
      EXPECT_EQ(result.solution->moves.size(), optimum->second);
    }
    const Evaluation<Placement> evaluation = evaluate(tiny.problem, *result.solution);
    EXPECT_EQ(evaluation.verdict, Verdict::feasible) << evaluation.reason;
    EXPECT_NEAR(evaluation.value, optimum->first, 1e-9);
    expect_sound_parts(tiny, optimum->first);
  }
  EXPECT_GE(solved, 4);
}

INSTANTIATE_TEST_SUITE_P(Each, FleetFeatures,
                         testing::Values(TinyFeatures{.resources = 2}, TinyFeatures{.types = 3},
                                         TinyFeatures{.rules = true}, TinyFeatures{.moves = true},
                                         TinyFeatures{.least_risk = true},
                                         TinyFeatures{.resources = 2, .types = 2, .rules = true, .moves = true},
                                         TinyFeatures{2, 2, true, true, true}));

TEST(Fleet, EvaluationAgreesWithBruteForceOnAnyPlacement) {
  Random random(72, 0);
  int feasible = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const TinyFleet tiny =
        random_fleet(random, {.resources = 2, .types = 2, .rules = trial % 2 == 0, .moves = true}, 3);
    Placement placement{.bins = tiny.problem.current};
    for (FleetBin& bin : placement.bins) bin.items.clear();
    for (const Workload& item : tiny.problem.items) placement.bins[random.below(3)].items.push_back(item.id);
    const bool holds = tiny.worth(placement.bins).has_value();
    EXPECT_EQ(evaluate(tiny.problem, placement).verdict, holds ? Verdict::feasible : Verdict::infeasible) << trial;
    feasible += holds ? 1 : 0;
  }
  EXPECT_GE(feasible, 5);
}

TEST(Fleet, TheTradeOffMatchesBruteForceAtEachRisk) {
  Random random(73, 0);
  const std::vector<double> risks = {0.5, 0, 0.25};
  for (int trial = 0; trial < 12; ++trial) {
    TinyFleet tiny = random_fleet(random, {.resources = 1 + random.below(2)}, 5);
    const std::vector<Result<Placement>> results = trade_off(tiny.problem, risks, until_proved);
    for (std::size_t k = 0; k < risks.size(); ++k) {
      tiny.problem.risk = risks[k];
      const auto optimum = tiny.optimum();
      ASSERT_EQ(results[k].status, optimum ? Status::optimal : Status::infeasible);
      if (optimum) expect_optimal(tiny, results[k], optimum->first);
    }
  }
}

/// Items "0", "1", ... of these certain sizes, in bins of 10.
Fleet certain_fleet(const std::vector<double>& sizes) {
  Fleet problem{.bin_types = {{.capacities = {10}}}};
  for (const double size : sizes) problem.items.push_back({std::to_string(problem.items.size()), {size}});
  return problem;
}

std::string why_infeasible(const Fleet& problem) {
  const Result<Placement> result = solve(problem, until_proved);
  EXPECT_EQ(result.status, Status::infeasible);
  return result.reason;
}

TEST(Fleet, NamesRulesThatContradictEachOther) {
  Fleet problem = certain_fleet({6, 6, 1, 1});
  problem.together = {{"2", "0"}, {"0", "3"}};
  problem.apart = {{"2", "3"}};
  EXPECT_EQ(why_infeasible(problem), R"("2" and "3" must be kept both apart and together)");
  problem.apart = {};
  problem.pins = {{"2", "a"}, {"3", "b"}};
  EXPECT_THAT(why_infeasible(problem), HasSubstr(R"(pinned to "a" and "b")"));
  problem.pins = {{"1", "a"}, {"3", "a"}};
  EXPECT_THAT(why_infeasible(problem), HasSubstr(R"(pinned to it, "a" overflows)"));
  problem.together = {{"0", "1"}};
  EXPECT_THAT(why_infeasible(problem), HasSubstr(R"("0" and "1" must be kept together)"));
}

TEST(Fleet, NamesOnlyTheRulesThatAreToBlame) {
  Fleet problem = certain_fleet({1, 1, 1, 1, 1});
  problem.bin_types[0].count = 2;
  problem.apart = {{"0", "1"}, {"3", "4"}, {"1", "2"}, {"2", "0"}};
  EXPECT_THAT(why_infeasible(problem), AllOf(HasSubstr(R"(keep "0" and "1" apart)"), HasSubstr(R"("1" and "2")"),
                                             HasSubstr(R"("2" and "0")"), Not(HasSubstr(R"("3")"))));
  problem = certain_fleet({6, 6, 6});
  problem.current = {{.name = "a", .items = {"0", "1", "2"}}};
  problem.max_moves = 1;
  EXPECT_THAT(why_infeasible(problem), HasSubstr("at most 1 move"));
}

/// 20 bins that are each filled exactly by a 5, a 3 and a 2; too many items to exhaust.
Fleet perfect_fleet() {
  std::vector<double> sizes;
  for (int bin = 0; bin < 20; ++bin) sizes.insert(sizes.end(), {5, 3, 2});
  return certain_fleet(sizes);
}

TEST(Fleet, ConsolidatesWithinTheLimitOnMoves) {
  Fleet problem = perfect_fleet();
  for (const Workload& item : problem.items) problem.current.push_back({.name = "h" + item.id, .items = {item.id}});
  problem.max_moves = 7;
  const Result<Placement> result = solve(problem, until_proved);
  EXPECT_EQ(result.value, 53);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.solution->moves.size(), 7);
}

TEST(Fleet, FindsTheCheapestMixOnAnyNumberOfThreads) {
  Fleet problem = perfect_fleet();
  problem.bin_types = {{"small", {10}, 3}, {"large", {20}, 5, 4}};
  for (int k = 0; k < 60; k += 6) problem.apart.push_back({std::to_string(k), std::to_string(k + 3)});
  const auto bins_on = [&](int threads) {
    const Result<Placement> result = solve(problem, {.time_limit = HUGE_VAL, .threads = threads});
    EXPECT_EQ(result.value, 4 * 5 + 12 * 3);
    EXPECT_EQ(result.status, Status::optimal);
    std::vector<std::vector<std::string>> bins;
    for (const FleetBin& bin : result.solution->bins) bins.push_back(bin.items);
    return bins;
  };
  EXPECT_EQ(bins_on(1), bins_on(3));
}

TEST(Fleet, SpreadsManyItemsForTheLeastRisk) {
  Fleet problem{.bin_types = {{.capacities = {8}}}, .bins = 6};
  for (int k = 0; k < 60; ++k) problem.items.push_back({std::to_string(k), {Size::discrete({0, 1}, {0.5, 0.5})}});
  const Result<Placement> result = solve(problem, {.gap = 0.5, .time_limit = HUGE_VAL});
  EXPECT_NEAR(result.value, 11.0 / 1024, 1e-12);  // 9 or 10 of 10 coins
  EXPECT_EQ(result.status, Status::within_gap);
}

TEST(Fleet, TakesHeadroomOffInExactDecimals) {
  Fleet problem = certain_fleet({0.49, 0.14});
  problem.bin_types[0].capacities = {0.7};
  problem.headroom = 0.1;  // 0.7 * 0.9 is below 0.63 in binary
  EXPECT_EQ(solve(problem).value, 1);
  problem.headroom = 0.11;
  EXPECT_EQ(solve(problem).value, 2);
}

TEST(Fleet, HandlesAnEmptyFleet) {
  Fleet problem = certain_fleet({});
  problem.current = {{.name = "a", .items = {"old"}}};
  const Result<Placement> result = solve(problem);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_THAT(result.solution->gone_items, testing::ElementsAre("old"));
}

}  // namespace
}  // namespace lecam::test
