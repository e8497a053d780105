#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <tuple>

#include "lecam/lecam.hpp"
#include "support/tiny_jobs.hpp"

namespace lecam::test {
namespace {

const Options to_the_end = {.gap = 0, .time_limit = HUGE_VAL};

TEST(Policies, MatchBruteForceAndEarnWhatTheyClaim) {
  Random random(14, 0);
  for (int trial = 0; trial < 300; ++trial) {
    SCOPED_TRACE(trial);
    TinyJobs jobs(random, between(random, 0, 5), trial % 5 == 0 ? 10'000'019 : trial % 5 == 1 ? 13 : 1, trial % 3 == 0);
    const Result<Policy> result = jobs.solved(to_the_end);
    EXPECT_NEAR(result.bound, jobs.best(), 1e-9);
    EXPECT_NEAR(result.value, jobs.best(), 1e-9);
    EXPECT_NEAR(jobs.worth_of(*result.solution), jobs.best(), 1e-9);
  }
}

Job job_of(const std::string& id, const Size& size, double profit, std::int64_t copies = 1) {
  return {id, {{size, profit}}, copies};
}

TEST(Policies, AdaptingIsWorthSevenQuarters) {
  const Knapsack problem{
      {job_of("a", Size::samples({0.2, 0.6}), 1), job_of("b", 0.8, 1), job_of("c", Size::samples({0.4, 0.9}), 1)}, 1};
  EXPECT_DOUBLE_EQ(solve(problem, to_the_end).value, 1.75);
}

TEST(Policies, AreExactOnSizesOfSeventeenDigits) {
  // Taking the first offer leaves room for the last, and not for the second.
  const OnlineSelection problem{{job_of("a", 7.0 / 12, 2), job_of("b", 7, 3), job_of("c", Size::samples({6, 9}), 5)},
                                7};
  const Result<Policy> result = solve(problem, to_the_end);
  EXPECT_DOUBLE_EQ(result.value, 4.5);
  EXPECT_DOUBLE_EQ(result.bound, 4.5);
}

TEST(Policies, OneSlotFollowsTheClassicalRecursion) {
  OnlineSelection problem{std::vector<Job>(10), 1};
  double worth = 0;
  for (std::size_t k = 0; k < 10; ++k) {
    problem.items[k].id = std::to_string(k);
    for (int step = 0; step < 1000; ++step) problem.items[k].outcomes.push_back({1, (step + 0.5) / 1000, 0.001});
    worth = (1 + worth * worth) / 2;
  }
  ASSERT_NEAR(worth, 0.861098, 1e-6);
  EXPECT_NEAR(solve(problem, to_the_end).value, worth, 1e-6);
  EXPECT_GE(prophet_bound(problem), 10.0 / 11);
  EXPECT_LE(prophet_bound(problem), 0.951);
}

TEST(Policies, RestartsApproachTheBestFixedCutoff) {
  // Cut off at 1, 3 or 50, a try succeeds at the rates 0.2 / 1, 0.6 / 2.6 and 1 / 21.4.
  const Knapsack problem{{job_of("try", Size::discrete({1, 3, 50}, {0.2, 0.4, 0.4}), 1, Job::unlimited)}, 1e5, true};
  const Result<Policy> result = solve(problem, to_the_end);
  EXPECT_NEAR(result.value / 1e5, 0.6 / 2.6, 1e-5);
  EXPECT_EQ(PolicyRun(*result.solution).next()->cancel_at, 3);
}

TEST(Policies, UnlimitedExponentialJobsAreAPoissonProcess) {
  for (const bool cancel : {false, true}) {
    const Knapsack problem{{job_of("a", Size::law("exponential", {{"mean", 2}}), 3, Job::unlimited)}, 10, cancel};
    const Result<Policy> result = solve(problem, {.time_limit = HUGE_VAL});
    EXPECT_LE(result.value, 15);
    EXPECT_GE(result.bound, 15 - 1e-8);
    EXPECT_LE(result.gap, 0.001);
  }
}

TEST(Policies, LongDenseLawsKeepTheirDigits) {
  // Geometric sizes end at each step with the same chance, so the expected count is that chance times the capacity.
  const Knapsack problem{{job_of("a", Size::law("geometric", {{"p", 0.001}}), 1, Job::unlimited)}, 30'000};
  const Result<Policy> result = solve(problem, to_the_end);
  EXPECT_NEAR(result.value, 30, 1e-9);
  EXPECT_NEAR(result.bound, 30, 1e-9);
}

TEST(Policies, BracketCountedJobsWithNamedLaws) {
  // Three unit exponentials finish the lesser of 3 and a Poisson count, whether or not they can be cancelled.
  const double truth = 3 - std::exp(-2) * (3 + 2 * 2 + 2);
  for (const bool cancel : {false, true}) {
    const Result<Policy> result = solve(
        Knapsack{{job_of("a", Size::law("exponential", {{"mean", 1}}), 1, 3)}, 2, cancel}, {.time_limit = HUGE_VAL});
    EXPECT_LE(result.value, truth);
    EXPECT_GE(result.bound, truth);
    EXPECT_LE(result.gap, 0.001);
  }
}

TEST(Policies, UnboundedProblemsNameTheItem) {
  const auto refuses = [](const Size& size, bool cancel) {
    EXPECT_THAT([&] { solve(Knapsack{{job_of("tap", size, 1, Job::unlimited)}, 5, cancel}); },
                testing::ThrowsMessage<InputError>(testing::ContainsRegex("\"tap\".*unbounded")));
  };
  refuses(0, false);
  refuses(Size::samples({0, 9}), true);
  refuses(Size::law("weibull", {{"shape", 0.5}, {"scale", 1}}), true);
  EXPECT_DOUBLE_EQ(solve(Knapsack{{job_of("tap", Size::samples({0, 9}), 1, Job::unlimited)}, 5}).bound, 1);
}

TEST(Policies, CopeWithAdviceThatWasNotFollowed) {
  const Knapsack problem{
      {job_of("a", Size::samples({2, 4}), 9), job_of("b", 5, 3), job_of("c", 1, 0.1), job_of("d", 8, 1)}, 10};
  PolicyRun run(*solve(problem).solution);
  run.record({"d", 7.75});
  EXPECT_EQ(run.next()->item, "a");
  run.record({"a", 1.25});
  EXPECT_EQ(run.next()->item, "c");
  run.record({"c", 1.01});
  EXPECT_FALSE(run.next());
}

}  // namespace
}  // namespace lecam::test
