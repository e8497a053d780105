// The methods for large problems, on problems small enough for the exact table to judge them.
#include <gtest/gtest.h>

#include <numeric>

#include "adaptive/fluid_bound.hpp"
#include "adaptive/greedy.hpp"
#include "adaptive/order_search.hpp"
#include "adaptive/potential.hpp"
#include "adaptive/trace.hpp"
#include "adaptive/worth_table.hpp"
#include "support/brute_force.hpp"

namespace lecam::adaptive {
namespace {

Task random_task(Random& random, int trial) {
  std::vector<Job> jobs;
  for (int k = 0; k < 8; ++k) {
    const int twist = trial % 3 == 2 ? 9 : test::between(random, 0, 9);
    jobs.push_back({std::to_string(k),
                    {},
                    twist == 0   ? Job::unlimited
                    : twist == 1 ? 3
                                 : 1,
                    twist == 2 || twist == 3 ? "either" : ""});
    for (const auto& [size, prob] : test::random_law(random, twist == 0 ? 1 : 0, 30)) {
      jobs.back().outcomes.push_back(
          {static_cast<double>(size), 1.0 * test::between(random, 1, twist == 0 ? 6 : 30), prob});
    }
  }
  const double capacity = test::between(random, 20, 70);
  return trial % 3 == 2 ? Task(OnlineSelection{jobs, capacity, Order::free})
                        : Task(Knapsack{jobs, capacity, trial % 3 == 1});
}

TEST(LargePolicyMethods, LieOnTheRightSidesOfTheOptimum) {
  Random random(15, 0);
  const Watch watch({.time_limit = HUGE_VAL});
  Pace pace(watch);
  double looseness = 0;
  for (int trial = 0; trial < 45; ++trial) {
    SCOPED_TRACE(trial);
    const Task task = random_task(random, trial);
    const auto at_start = [&](const JobGrid& on, const Stocks& stocks, const std::vector<Repeatable>& repeatable) {
      return WorthTable(on, stocks, repeatable, 2, watch, pace).at_start();
    };
    std::vector<int> pools(task.pools.size());
    std::iota(pools.begin(), pools.end(), 0);
    const JobGrid grid(task, 1, true, Rounding::up, pace);
    const double best = at_start(grid, AllStocks(task, pools), endless_jobs(task));
    EXPECT_LE(at_start(JobGrid(task, 2.5, false, Rounding::up, pace), AllStocks(task, pools), endless_jobs(task)),
              best + 1e-9);
    const double brief = task.rule == Rule::cancel ? best_rate_before(task, 2.5) * task.capacity : 0;
    EXPECT_GE(
        at_start(JobGrid(task, 2.5, false, Rounding::down, pace), AllStocks(task, pools), endless_jobs(task)) + brief,
        best - 1e-9);
    EXPECT_GE(fluid_bound(task), best - 1e-9);
    EXPECT_LE(*greedy_profit(task, watch), best + 1e-9);

    DrawOrder order = first_order(grid, pace);
    improve_order(grid, order, random, 1e5, pace);
    const WindowStocks window(order.draws, {1 + trial % 4, order.contested, task.rule != Rule::select});
    WorthTable table(grid, window, endless_jobs(task), 1, watch, pace);
    EXPECT_NEAR(trace(grid, table, pace).value, table.at_start(), 1e-9);
    EXPECT_LE(table.at_start(), best + 1e-9);
    EXPECT_GE(table.at_start(), 0.9 * best);

    Potential potential(grid, pace);
    potential.tune(1e7, pace);
    double bound = potential.prices().bound;
    if (task.rule != Rule::select) {
      std::vector<Repeatable> priced = endless_jobs(task);
      bound = 0;
      for (const int pool : std::span(pools).subspan(2)) {
        bound += static_cast<double>(task.pools[pool].draws) * potential.prices().of_pools[pool];
        for (const int job : task.pools[pool].jobs) priced.push_back({job, potential.prices().of_pools[pool]});
      }
      bound += at_start(grid, AllStocks(task, {0, 1}), priced);
    }
    EXPECT_GE(task.endless.empty() ? std::min(bound, potential.prices().bound) : bound, best - 1e-9);
    looseness += (bound / best - 1) / 45;
  }
  EXPECT_LT(looseness, 0.1);
}

TEST(LargePolicyMethods, ImproveAnOrderAndShortenItToFit) {
  Random random(16, 0);
  const Watch watch({.time_limit = HUGE_VAL});
  Pace pace(watch);
  int improved = 0;
  for (int trial = 0; trial < 30; ++trial) {
    const Task task = random_task(random, trial);
    const JobGrid grid(task, 1, true, Rounding::up, pace);
    const auto worth_of = [&](const DrawOrder& order) {
      return WorthTable(grid, WindowStocks(order.draws, {}), endless_jobs(task), 1, watch, pace).at_start();
    };
    const DrawOrder first = first_order(grid, pace);
    DrawOrder swept = first;
    improve_order(grid, swept, random, 0, pace);  // with no budget, that is one sweep
    EXPECT_TRUE(std::ranges::is_permutation(swept.draws, first.draws));
    EXPECT_GE(worth_of(swept), worth_of(first) - 1e-9) << trial;
    improved += worth_of(swept) > worth_of(first) + 1e-9 ? 1 : 0;
    EXPECT_EQ(first_order(grid, pace, 3.0 * static_cast<double>(grid.row_length())).draws.size(), 3);
  }
  EXPECT_GE(improved, 10);
}

TEST(LargePolicyMethods, ComeBeforeAnExactTableThatIsCutShort) {
  Knapsack problem{{}, 1500};
  for (int k = 0; k < 15; ++k) {
    problem.items.push_back({std::to_string(k), {{Size::discrete({70.0 + k, 401.0 + 3 * k}, {0.8, 0.2}), 100.0 + k}}});
  }
  const std::atomic<bool> stop = true;
  EXPECT_GT(solve(problem, {.stop = &stop}).value, 0);
}

}  // namespace
}  // namespace lecam::adaptive
