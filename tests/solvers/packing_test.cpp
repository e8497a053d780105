#include <gmock/gmock.h>

#include <bit>
#include <cmath>

#include "lecam/lecam.hpp"
#include "support/brute_force.hpp"

namespace lecam::test {
namespace {

/// Items as samples in whole steps, -1 for a missing one.
struct TinyPacking {
  std::vector<std::vector<int>> samples;
  int capacity;
  double risk;
  Model model;

  [[nodiscard]] Law law(std::size_t item) const {
    Law law;
    const auto present = std::ranges::count_if(samples[item], [](int sample) { return sample >= 0; });
    for (const int sample : samples[item]) {
      if (sample >= 0) law[sample] += 1.0 / static_cast<double>(present);
    }
    return law;
  }

  /// In one row, or else for independent sizes.
  [[nodiscard]] double overflow_in(unsigned set, std::optional<std::size_t> row) const {
    std::vector<Law> laws;
    for (std::size_t k = 0; k < samples.size(); ++k) {
      if ((set >> k & 1U) != 0) laws.push_back(row && samples[k][*row] >= 0 ? Law{{samples[k][*row], 1}} : law(k));
    }
    return mass_above(sum_of(laws), capacity);
  }

  [[nodiscard]] double overflow(unsigned set) const {
    double replayed = 0;
    const std::size_t rows = model == Model::independent ? 0 : samples[0].size();
    for (std::size_t row = 0; row < rows; ++row) replayed += overflow_in(set, row) / static_cast<double>(rows);
    return std::max(replayed, model == Model::aligned ? 0 : overflow_in(set, std::nullopt));
  }

  [[nodiscard]] int fewest_bins() const {
    std::vector<int> bins(1U << samples.size(), 99);
    bins[0] = 0;
    for (unsigned set = 1; set < bins.size(); ++set) {
      if (overflow(set) <= risk + 1e-12) bins[set] = 1;
      for (unsigned part = set; part > 0; part = (part - 1) & set) {
        bins[set] = std::min(bins[set], bins[part] + bins[set ^ part]);
      }
    }
    return bins.back();
  }

  [[nodiscard]] BinPacking stated(int exponent) const {
    BinPacking problem{.items = {}, .capacity = written(capacity, exponent), .risk = risk, .model = model};
    for (const std::vector<int>& steps : samples) {
      std::vector<double> values;
      values.reserve(steps.size());
      for (const int step : steps) values.push_back(step < 0 ? std::nan("") : written(step, exponent));
      problem.items.push_back({.id = std::to_string(problem.items.size()), .size = Size::samples(values)});
    }
    return problem;
  }
};

TinyPacking random_packing(Random& random, Model model) {
  const int scale = random.below(4) == 0 ? 10'000'019 : 1;  // too fine for an exact grid
  const bool gaps = random.below(3) == 0;
  TinyPacking tiny{{}, between(random, 9, 20) * scale, between(random, 0, 3) * 0.125, model};
  tiny.samples.resize(between(random, 1, 6), std::vector<int>(4));
  for (std::vector<int>& item : tiny.samples) {
    for (int& sample : item) sample = between(random, 0, 9 * scale);
    if (gaps) item[random.below(4)] = -1;
  }
  return tiny;
}

TEST(Packing, MatchesBruteForceUnderEveryModel) {
  Random random(6, 0);
  for (int trial = 0; trial < 240; ++trial) {
    SCOPED_TRACE(trial);
    const TinyPacking tiny = random_packing(random, static_cast<Model>(trial % 3));
    const Result<Packing> result = solve(tiny.stated(between(random, -9, 6)), {.time_limit = HUGE_VAL});
    const int fewest = tiny.fewest_bins();
    ASSERT_EQ(result.value, fewest);
    ASSERT_EQ(result.bound, fewest);
    unsigned placed = 0;
    for (const Bin& bin : result.solution->bins) {
      unsigned set = 0;
      for (const std::string& id : bin.items) set |= 1U << std::stoul(id);
      EXPECT_EQ(placed & set, 0);
      EXPECT_LE(tiny.overflow(set), bin.overflow + 1e-12);
      EXPECT_LE(bin.overflow, tiny.risk + 2e-12);
      placed |= set;
    }
    EXPECT_EQ(std::popcount(placed), tiny.samples.size());
  }
}

BinPacking copies_of(const Size& size, int count, double capacity, double risk) {
  BinPacking problem{.items = {}, .capacity = capacity, .risk = risk};
  for (int k = 0; k < count; ++k) problem.items.push_back({.id = std::to_string(k), .size = size});
  return problem;
}

BinPacking mixed_fleet(int count) {
  Random random(7, 0);
  BinPacking problem = copies_of(0, count, 25, 0.02);
  for (Item& item : problem.items) item.size = size_of(random_law(random, 0, 14));
  return problem;
}

TEST(Packing, ProvesTheOptimumForANamedLaw) {
  // Sums of 5 and 6 unit exponentials exceed 10 with probabilities 0.029 and 0.067.
  const Result<Packing> result = solve(copies_of(Size::law("exponential", {{"mean", 1}}), 21, 10, 0.05));
  EXPECT_EQ(result.value, 5);
  EXPECT_EQ(result.status, Status::optimal);
}

TEST(Packing, AllowsAnOverflowEqualToTheRisk) {
  EXPECT_EQ(solve(copies_of(Size::discrete({0, 1}, {0.9, 0.1}), 2, 1, 0.01)).value, 1);
  EXPECT_EQ(solve(copies_of(Size::discrete({0, 1}, {0.9, 0.1}), 2, 1, 0.009999)).value, 2);
}

TEST(Packing, HandlesTheExtremes) {
  EXPECT_EQ(solve(copies_of(1, 0, 1, 0.1)).status, Status::optimal);
  EXPECT_EQ(solve(copies_of(0, 5, 0, 0)).value, 1);
  EXPECT_EQ(solve(copies_of(HUGE_VAL, 5, 1, 1)).value, 1);
}

TEST(Packing, NamesAnItemThatFitsNowhere) {
  BinPacking problem = copies_of(1, 2, 5, 0.1);
  problem.items.push_back({.id = "whale", .size = Size::discrete({1, 6}, {0.8, 0.2})});
  const Result<Packing> result = solve(problem);
  EXPECT_EQ(result.status, Status::infeasible);
  EXPECT_THAT(result.reason, testing::HasSubstr("whale"));
}

TEST(Packing, IsTheSameOnAnyNumberOfThreads) {
  const auto bins_on = [](int threads) {
    const Result<Packing> result = solve(mixed_fleet(45), {.time_limit = HUGE_VAL, .threads = threads, .seed = 3});
    std::vector<std::vector<std::string>> bins;
    for (const Bin& bin : result.solution->bins) bins.push_back(bin.items);
    return bins;
  };
  EXPECT_EQ(bins_on(1), bins_on(4));
}

TEST(Packing, AStopRequestReturnsTheBestSoFar) {
  const BinPacking problem = mixed_fleet(400);
  std::atomic<bool> stop = false;
  const auto stop_at_once = [&](const Progress&) { stop = true; };
  const Result<Packing> result = solve(problem, {.time_limit = HUGE_VAL, .stop = &stop, .on_progress = stop_at_once});
  EXPECT_EQ(result.status, Status::interrupted);
  EXPECT_EQ(evaluate(problem, *result.solution).verdict, Verdict::feasible);
  EXPECT_LT(result.bound, result.value);
}

TEST(Packing, EvaluationFindsWhatIsWrong) {
  const BinPacking problem = copies_of(Size::discrete({0, 1}, {0.5, 0.5}), 2, 1, 0.1);
  const Evaluation<Packing> crowded = evaluate(problem, {{{.items = {"0", "1"}}}});
  EXPECT_EQ(crowded.verdict, Verdict::infeasible);
  EXPECT_DOUBLE_EQ(crowded.solution.bins[0].overflow, 0.25);
  EXPECT_EQ(evaluate(problem, {{{.items = {"0"}}}}).verdict, Verdict::infeasible);
  EXPECT_THROW(evaluate(problem, {{{.items = {"0", "stranger"}}}}), InputError);
}

}  // namespace
}  // namespace lecam::test
