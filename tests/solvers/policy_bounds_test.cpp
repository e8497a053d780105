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

class LargePolicyMethods : public testing::Test {
 public:
  double worth_of(const JobGrid& grid, const DrawOrder& order) {
    return WorthTable(grid, WindowStocks(order.draws, {}), endless_jobs(grid.task), 1, watch, pace).at_start();
  }

  Watch watch{Options{.time_limit = HUGE_VAL}};
  Pace pace{watch};
};

TEST_F(LargePolicyMethods, LieOnTheRightSidesOfTheOptimum) {
  Random random(15, 0);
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

    DrawOrder order = first_order(grid, pace, 1e8);
    improve_order(grid, order, random, 1e5, pace);
    const WindowStocks window(order.draws, {1 + trial % 4, order.contested, task.rule != Rule::select});
    WorthTable table(grid, window, endless_jobs(task), 1, watch, pace);
    EXPECT_NEAR(trace(grid, table, pace).value, table.at_start(), 1e-9);
    EXPECT_LE(table.at_start(), best + 1e-9);
    EXPECT_GE(table.at_start(), 0.9 * best);

    Potential potential(grid, pace);
    potential.tune(1e7, 1 + trial % 2, watch, pace);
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

TEST_F(LargePolicyMethods, ImproveAnOrderAndShortenItToFit) {
  Random random(16, 0);
  int improved = 0;
  for (int trial = 0; trial < 30; ++trial) {
    const Task task = random_task(random, trial);
    const JobGrid grid(task, 1, true, Rounding::up, pace);
    const DrawOrder first = first_order(grid, pace, 1e8);
    DrawOrder swept = first;
    improve_order(grid, swept, random, 0, pace);  // with no budget, that is one sweep
    EXPECT_TRUE(std::ranges::is_permutation(swept.draws, first.draws));
    EXPECT_GE(worth_of(grid, swept), worth_of(grid, first) - 1e-9) << trial;
    improved += worth_of(grid, swept) > worth_of(grid, first) + 1e-9 ? 1 : 0;
    EXPECT_EQ(first_order(grid, pace, 3.0 * static_cast<double>(grid.row_length())).draws.size(), 3);
  }
  EXPECT_GE(improved, 10);
}

/// So many that about a third of them fit.
Task many_jobs(Random& random, Rule rule, int count, int largest) {
  std::vector<Job> jobs;
  for (int k = 0; k < count; ++k) {
    const Size size = Size::discrete(
        {1.0 * test::between(random, 0, largest / 2), 1.0 * test::between(random, largest / 2 + 1, largest)},
        {0.5, 0.5});
    jobs.push_back({std::to_string(k), {{size, size.mean() * (1 + random.uniform())}}});
  }
  const double capacity = std::floor(count * largest / 6.0);
  return rule == Rule::select ? Task(OnlineSelection{jobs, capacity, Order::fixed})
                              : Task(Knapsack{jobs, capacity, rule == Rule::cancel});
}

TEST_F(LargePolicyMethods, FindTheSamePolicyWithFewRowsKept) {
  struct WithEveryRow : WindowStocks {
    using WindowStocks::WindowStocks;
    [[nodiscard]] bool is_chain() const override { return false; }
  };
  Random random(17, 0);
  for (const auto& [rule, count] : {std::pair(Rule::finish, 256), {Rule::cancel, 255}, {Rule::select, 261}}) {
    const Task task = many_jobs(random, rule, count, 400);
    const JobGrid grid(task, 1, true, Rounding::up, pace);
    const std::vector<int> draws = first_order(grid, pace, 1e8).draws;
    const WindowStocks chain(draws, {.can_skip = rule != Rule::select});
    const WithEveryRow whole(draws, {.can_skip = rule != Rule::select});
    ASSERT_TRUE(chain.is_chain());
    ASSERT_GT(static_cast<std::int64_t>(chain.size()) * grid.row_length(), 4'000'000);
    WorthTable thinned(grid, chain, {}, 1, watch, pace);
    WorthTable full(grid, whole, {}, 1, watch, pace);
    EXPECT_EQ(thinned.at_start(), full.at_start());
    const Traced expected = trace(grid, full, pace);
    for (int pass = 0; pass < 2; ++pass) {
      const Traced traced = trace(grid, thinned, pace);
      EXPECT_EQ(traced.value, expected.value);
      EXPECT_TRUE(
          std::ranges::equal(traced.decisions.nodes, expected.decisions.nodes, [](const Node& a, const Node& b) {
            return a.rooms == b.rooms && a.actions == b.actions && a.worths == b.worths;
          }));
    }
  }
}

TEST_F(LargePolicyMethods, ImproveALongOrderWhereTheRoomRunsOut) {
  Random random(18, 0);
  const Task task = many_jobs(random, Rule::finish, 400, 1000);
  const JobGrid grid(task, 1, true, Rounding::up, pace);
  const DrawOrder first = first_order(grid, pace, 1e8);
  DrawOrder swept = first;
  improve_order(grid, swept, random, 1e7, pace);
  EXPECT_TRUE(std::ranges::is_permutation(swept.draws, first.draws));
  EXPECT_TRUE(std::ranges::equal(std::span(swept.draws).first(40), std::span(first.draws).first(40)));
  EXPECT_GT(worth_of(grid, swept), worth_of(grid, first) + 1e-6);
}

TEST_F(LargePolicyMethods, TuneToTheSamePricesOnAnyNumberOfThreads) {
  Random random(19, 0);
  const Task task = many_jobs(random, Rule::finish, 24, 40);
  const JobGrid grid(task, 1, true, Rounding::up, pace);
  Potential alone(grid, pace);
  Potential shared(grid, pace);
  const double untuned = alone.prices().bound;
  alone.tune(5e7, 1, watch, pace);
  shared.tune(5e7, 3, watch, pace);
  EXPECT_LT(alone.prices().bound, untuned);
  EXPECT_EQ(alone.prices().of_pools, shared.prices().of_pools);
}

TEST_F(LargePolicyMethods, ComeBeforeAnExactTableThatIsCutShort) {
  Knapsack problem{{}, 1500};
  for (int k = 0; k < 15; ++k) {
    problem.items.push_back({std::to_string(k), {{Size::discrete({70.0 + k, 401.0 + 3 * k}, {0.8, 0.2}), 100.0 + k}}});
  }
  const std::atomic<bool> stop = true;
  EXPECT_GT(solve(problem, {.stop = &stop}).value, 0);
}

}  // namespace
}  // namespace lecam::adaptive
