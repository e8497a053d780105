#include <gmock/gmock.h>

#include <cmath>

#include "fleet/tiny_fleet.hpp"
#include "lecam/lecam.hpp"

namespace lecam::test {
namespace {

using testing::ElementsAre;

TinyFleet rows_of(TinyFleet tiny, std::ptrdiff_t begin, std::ptrdiff_t end) {
  for (auto& item : tiny.samples) {
    for (TinyFleet::Samples& samples : item) samples = {samples.begin() + begin, samples.begin() + end};
  }
  return tiny;
}

TEST(Backtest, AHoldoutMatchesBruteForceOnBothSides) {
  Random random(74, 0);
  int solved = 0;
  for (int trial = 0; trial < 30; ++trial) {
    TinyFleet tiny = random_fleet(random, {.resources = 1 + random.below(2), .types = 1 + random.below(2)}, 4, 7);
    tiny.problem.holdout = 0.43;
    const Result<Placement> result = solve(tiny.problem, {.gap = 0, .time_limit = HUGE_VAL});
    const auto optimum = rows_of(tiny, 0, 4).optimum();
    ASSERT_EQ(result.status, optimum ? Status::optimal : Status::infeasible) << trial;
    if (!optimum) continue;
    ++solved;
    EXPECT_NEAR(result.value, optimum->first, 1e-9);
    const std::vector<FleetBin>& bins = result.solution->bins;
    const Backtest& seen = result.solution->backtest.value();
    EXPECT_EQ(seen.rows, 3);
    double total = 0;
    for (std::size_t b = 0; b < bins.size(); ++b) {
      const double overflow =
          rows_of(tiny, 4, 7).overflow(set_of(bins[b]), std::stoul(bins[b].type.substr(1)), Model::aligned);
      EXPECT_NEAR(seen.overflows[b], overflow, 1e-9);
      total += overflow;
    }
    EXPECT_NEAR(seen.mean_overflow, total / static_cast<double>(bins.size()), 1e-9);
  }
  EXPECT_GE(solved, 10);
}

/// Items whose sample in each row is `load(item, row)`, in bins of 100.
Fleet traced_fleet(int items, int rows, const std::function<double(int, int)>& load) {
  Fleet problem{.bin_types = {{.capacities = {100}}}, .risk = 0.01, .model = Model::both};
  for (int item = 0; item < items; ++item) {
    std::vector<double> samples(rows);
    for (int row = 0; row < rows; ++row) samples[row] = load(item, row);
    problem.items.push_back({std::to_string(item), {Size::samples(samples)}});
  }
  return problem;
}

TEST(Backtest, ComparesWithThePercentileRules) {
  // Each half has a peak of 60 in 3 of its 100 rows: p95 reserves 25, and p99 reserves 60.
  Fleet problem = traced_fleet(4, 200, [](int item, int row) { return row % 100 / 3 == item ? 60 : 25; });
  problem.holdout = 0.5;
  const std::vector<Backtest::PercentileRule> rules = solve(problem).solution->backtest->percentile_rules;
  ASSERT_EQ(rules.size(), 2);
  EXPECT_EQ(rules[0].bins, 1);
  EXPECT_DOUBLE_EQ(rules[0].mean_overflow, 0.12);
  EXPECT_EQ(rules[1].bins, 4);
  EXPECT_EQ(rules[1].worst_overflow, 0);
}

TEST(Backtest, ReportsItemsThatAreNewOrGone) {
  Fleet problem = traced_fleet(3, 4, [](int item, int row) { return item == 1 + row / 2 ? std::nan("") : 10; });
  problem.holdout = 0.5;
  problem.apart = {{"0", "1"}};
  const Placement placement = solve(problem).solution.value();
  EXPECT_THAT(placement.bins[0].items, ElementsAre("0", "2"));
  EXPECT_THAT(placement.backtest->new_items, ElementsAre("1"));
  EXPECT_THAT(placement.backtest->gone_items, ElementsAre("2"));
}

TEST(Calibration, FindsTheLeastHeadroomThatHeld) {
  // Loads of 10 rise to 12 in the last rows. Only 8 to a bin hold then, and 9 are packed up to a headroom of 10%.
  Fleet problem = traced_fleet(24, 100, [](int, int row) { return row < 90 ? 10 : 12; });
  problem.calibrate = true;
  const Result<Placement> result = solve(problem, {.time_limit = HUGE_VAL});
  EXPECT_EQ(result.solution->headroom, 0.11);
  for (const HeadroomTrial& trial : result.solution->calibration) EXPECT_EQ(trial.held, trial.headroom > 0.105);
  EXPECT_EQ(result.value, 4);  // 7 loads of 12 fit in 89
  EXPECT_EQ(result.bound, 4);
  for (const FleetBin& bin : result.solution->bins) EXPECT_EQ(bin.items.size(), 6);
}

TEST(Calibration, FindsTheSameFromPartOfALargeFleet) {
  Fleet problem = traced_fleet(4200, 10, [](int, int row) { return row < 9 ? 10 : 12; });
  problem.calibrate = true;
  const Result<Placement> result = solve(problem, {.gap = 1, .time_limit = HUGE_VAL});
  EXPECT_EQ(result.solution->headroom, 0.11);
  EXPECT_EQ(result.value, 600);
}

TEST(Calibration, AddsNothingToSteadyLoadsAndAdmitsDefeat) {
  Fleet problem = traced_fleet(10, 50, [](int, int) { return 20; });
  problem.calibrate = true;
  EXPECT_EQ(solve(problem).solution->headroom, 0);
  problem.items = traced_fleet(10, 50, [](int, int row) { return row < 40 ? 0 : 20; }).items;
  const Result<Placement> result = solve(problem, {.time_limit = HUGE_VAL});
  EXPECT_FALSE(result.solution);
  EXPECT_THAT(result.reason, testing::HasSubstr("held at no headroom"));
}

TEST(Calibration, DoesNotTakeAShortHistoryForDrift) {
  // A cycle of 40 rows never changes, but its peak comes after the first fifth of the rows.
  Fleet problem = traced_fleet(24, 100, [](int, int row) { return row % 40 < 30 ? 10 : 20; });
  problem.calibrate = true;
  EXPECT_EQ(solve(problem, {.time_limit = HUGE_VAL}).solution->headroom, 0);
}

TEST(Backtest, WarnsOfTooFewSamples) {
  Fleet problem = traced_fleet(2, 100, [](int, int row) { return row; });
  EXPECT_THAT(sample_warnings(problem), testing::IsEmpty());
  problem.risk = 0.001;
  EXPECT_THAT(sample_warnings(problem), ElementsAre(testing::HasSubstr("it takes 1000")));
  problem.risk = 0.02;
  problem.holdout = 0.3;
  EXPECT_THAT(sample_warnings(problem), ElementsAre(testing::HasSubstr("in the holdout")));
}

}  // namespace
}  // namespace lecam::test
