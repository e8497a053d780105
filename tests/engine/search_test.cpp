#include <gtest/gtest.h>

#include <array>
#include <latch>

#include "lecam/error.hpp"
#include "search/lanes.hpp"
#include "search/linear_program.hpp"
#include "search/parallel.hpp"
#include "search/quasi_newton.hpp"
#include "search/scoreboard.hpp"
#include "search/standby.hpp"

namespace lecam::test {
namespace {

std::vector<std::array<int, 3>> counts_at_meetings(int threads) {
  std::array<int, 3> counts{};
  std::vector<Lane> lanes;
  lanes.reserve(counts.size());
  for (int k = 0; k < 3; ++k) {
    lanes.push_back({[&counts, k](Pace& pace) {
      while (pace.spend(1e4 * (k + 1))) ++counts.at(k);
    }});
  }
  std::vector<std::array<int, 3>> seen;
  run_lanes(lanes, threads, Watch({.time_limit = HUGE_VAL}), [&] {
    seen.push_back(counts);
    return seen.size() < 6;
  });
  return seen;
}

TEST(Lanes, MeetAtTheSameWorkOnAnyNumberOfThreads) {
  const auto alone = counts_at_meetings(1);
  EXPECT_GT(alone.back()[2], 0);
  EXPECT_EQ(alone, counts_at_meetings(2));
  EXPECT_EQ(alone, counts_at_meetings(7));
}

TEST(Lanes, PassOnAnException) {
  const std::vector<Lane> lanes = {{[](Pace&) { throw InputError("broken"); }}, {[](Pace& pace) {
                                     while (pace.spend(1e4)) continue;
                                   }}};
  EXPECT_THROW(run_lanes(lanes, 2, Watch({.time_limit = HUGE_VAL}), [] { return true; }), InputError);
}

TEST(ParallelFor, RethrowsTheFirstError) {
  try {
    parallel_for(100, 4, [](std::size_t k) {
      if (k % 10 == 7) throw InputError(std::to_string(k));
    });
    FAIL();
  } catch (const InputError& error) {
    EXPECT_STREQ(error.what(), "7");
  }
}

TEST(StandbyThreads, DoEachTaskOnceInBatchesWithinBatches) {
  const StandbyThreads standby;
  for (int batch = 0; batch < 300; ++batch) {
    std::vector<std::array<int, 3>> calls(batch % 7);
    parallel_for(calls.size(), 1 + batch % 4, [&](std::size_t outer) {
      parallel_for(3, batch % 5 == 0 ? 2 : 1, [&](std::size_t inner) { ++calls[outer].at(inner); });
    });
    ASSERT_EQ(calls, std::vector(batch % 7, std::array{1, 1, 1})) << batch;
  }
}

/// Runs a batch that needs two threads, and returns how many such batches the newer of them has served.
int least_served_in_a_batch() {
  std::latch both(2);
  std::array<int, 2> served{};
  parallel_for(2, 2, [&](std::size_t k) {
    thread_local int batches = 0;
    served.at(k) = ++batches;
    both.arrive_and_wait();
  });
  return std::ranges::min(served);
}

TEST(StandbyThreads, ServeOneBatchAfterAnother) {
  const StandbyThreads standby;
  for (int batch = 1; batch <= 5; ++batch) {
    EXPECT_GE(least_served_in_a_batch(), batch);
    std::this_thread::sleep_for(std::chrono::milliseconds(batch % 2));  // long enough to fall asleep
  }
}

TEST(StandbyThreads, ServeTheBatchesWithinATask) {
  parallel_for(2, 2, [](std::size_t) {
    for (int batch = 1; batch <= 3; ++batch) EXPECT_GE(least_served_in_a_batch(), batch);
  });
}

TEST(Scoreboard, SaysWhyARunEnded) {
  std::atomic<bool> stop = false;
  const Options options{.gap = 0.1, .time_limit = HUGE_VAL, .stop = &stop};
  const Watch watch(options);
  Scoreboard<int> board(Objective::least_cost, 10, options, watch);
  board.offer(0, 20);
  EXPECT_EQ(board.result(0).status, Status::stalled);
  stop = true;
  EXPECT_TRUE(watch.expired());
  EXPECT_EQ(board.result(0).status, Status::interrupted);
  board.prove(19);
  EXPECT_EQ(board.result(0).status, Status::within_gap);
  board.prove(20);
  EXPECT_EQ(board.result(0).status, Status::optimal);
  board.prove(21);
  EXPECT_THROW(static_cast<void>(board.result(0)), std::logic_error);
}

TEST(LinearProgram, CoversATriangleWithHalfOfEachEdge) {
  LinearProgram program(std::array{1.0, 1.0, 1.0});
  for (int k = 0; k < 3; ++k) program.add_column(1, std::array{k, (k + 1) % 3}, std::array{1.0, 1.0});
  Pace pace = Pace::unhurried();
  ASSERT_TRUE(program.solve(pace));
  EXPECT_NEAR(program.objective(), 1.5, 1e-9);
  EXPECT_NEAR(program.duals()[1], 0.5, 1e-9);
}

TEST(QuasiNewton, FindsTheBottomOfACurvedValley) {
  QuasiNewton descent({-1.2, 1}, 1);
  for (int step = 0; step < 2000; ++step) {
    const double x = descent.trial()[0];
    const double off = descent.trial()[1] - x * x;
    if (!descent.tell((1 - x) * (1 - x) + 100 * off * off, {-2 * (1 - x) - 400 * x * off, 200 * off})) break;
  }
  EXPECT_NEAR(descent.best()[0], 1, 1e-3);
}

}  // namespace
}  // namespace lecam::test
