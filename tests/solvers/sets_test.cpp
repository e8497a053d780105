#include <gmock/gmock.h>

#include <bit>
#include <functional>
#include <numeric>

#include "lecam/lecam.hpp"
#include "support/goals.hpp"

namespace lecam::test {
namespace {

constexpr int set_items = 10;
using Feasible = std::function<bool(unsigned)>;

/// A structure, and its definition on sets as bit masks.
struct Defined {
  Structure structure;
  Feasible feasible;
};

std::vector<int> members_of(unsigned set) {
  std::vector<int> members;
  for (; set != 0; set &= set - 1) members.push_back(std::countr_zero(set));
  return members;
}

/// Loops, parallel edges and separate parts occur. Every node has an edge.
struct TinyGraph {
  TinyGraph(Random& random, int order) : nodes(order) {
    for (int k = 0; k < set_items; ++k) {
      const auto [a, b] =
          edges.emplace_back(k < order ? k : between(random, 0, order - 1), between(random, 0, order - 1));
      ends.emplace_back(std::to_string(a), std::to_string(b));
    }
  }

  [[nodiscard]] bool is_forest(unsigned set) const {
    std::vector<int> colour(nodes);
    std::iota(colour.begin(), colour.end(), 0);
    for (const int item : members_of(set)) {
      const int old = colour[edges[item].first];
      const int kept = colour[edges[item].second];
      if (old == kept) return false;
      std::ranges::replace(colour, old, kept);
    }
    return true;
  }

  [[nodiscard]] bool is_perfect_matching(unsigned set) const {
    unsigned covered = 0;
    for (const int item : members_of(set)) covered |= 1U << edges[item].first | 1U << edges[item].second;
    return 2 * std::popcount(set) == nodes && std::popcount(covered) == nodes;
  }

  [[nodiscard]] bool is_cut(unsigned set) const {
    for (unsigned side = 1; side < 1U << (nodes - 1); ++side) {
      unsigned crossing = 0;
      for (int k = 0; k < set_items; ++k) crossing |= ((side >> edges[k].first ^ side >> edges[k].second) & 1U) << k;
      if (crossing == set) return true;
    }
    return false;
  }

  int nodes;
  std::vector<std::pair<int, int>> edges;
  Ends ends;
};

std::pair<Matroid, Feasible> random_independence(Random& random) {
  const TinyGraph graph(random, 5);
  const Feasible forest = [graph](unsigned set) { return graph.is_forest(set); };
  switch (random.below(5)) {
    case 0:
      return {UniformMatroid{4}, [](unsigned set) { return std::popcount(set) <= 4; }};
    case 1:
      return {PartitionMatroid{{{{"0", "3", "6"}, 1}, {{"1", "2", "4", "5", "7", "8"}, 3}}}, [](unsigned set) {
                return std::popcount(set & 0b1001001U) <= 1 && std::popcount(set & 0b110110110U) <= 3 && set < 512;
              }};
    case 2:
      return {GraphicMatroid{graph.ends}, forest};
    case 3: {
      LinearMatroid incidence;  // scaled by decimals that no double holds
      for (const auto& [a, b] : graph.edges) {
        const double scale = written(between(random, 1, 99), -2);
        incidence.vectors.emplace_back(5)[a] += scale;
        incidence.vectors.back()[b] -= scale;
      }
      return {incidence, forest};
    }
    default:
      return {CustomMatroid{[forest](std::span<const int> items) {
                return forest(
                    std::accumulate(items.begin(), items.end(), 0U, [](unsigned set, int k) { return set | 1U << k; }));
              }},
              forest};
  }
}

std::pair<Matroid, Feasible> random_bases(Random& random) {
  const auto [matroid, independent] = random_independence(random);
  int rank = 0;
  for (unsigned set = 0; set < 1U << set_items; ++set) {
    if (std::popcount(set) > rank && independent(set)) rank = std::popcount(set);
  }
  return {matroid, [test = independent, rank](unsigned set) { return std::popcount(set) == rank && test(set); }};
}

Defined random_cover(Random& random) {
  std::vector<int> tenths(set_items);
  Cover cover;
  for (int& profit : tenths) cover.profits.push_back(written(profit = between(random, 0, 9), -1));
  const int target = between(random, 0, 45);
  cover.target_profit = written(target, -1);
  return {cover, [=](unsigned set) {
            const std::vector<int> items = members_of(set);
            return std::accumulate(items.begin(), items.end(), 0, [&](int sum, int k) { return sum + tenths[k]; }) >=
                   target;
          }};
}

Defined random_list_of_sets(Random& random) {
  std::vector<unsigned> sets(30);
  for (unsigned& set : sets) {
    set = between(random, 0, 1023);
    set &= between(random, 0, 1023);  // for smaller sets
  }
  const auto lightest = [sets](std::span<const double> weights) {
    return std::optional(members_of(std::ranges::min(sets, {}, [&](unsigned set) {
      const std::vector<int> items = members_of(set);
      return std::accumulate(items.begin(), items.end(), 0.0, [&](double sum, int k) { return sum + weights[k]; });
    })));
  };
  return {CustomFamily{lightest}, [sets](unsigned set) { return std::ranges::count(sets, set) > 0; }};
}

Defined random_structure(Random& random, int kind) {
  const TinyGraph graph(random, kind == 1 ? 2 * between(random, 2, 3) : 5);
  const auto first = random_bases(random);
  const auto second = random_bases(random);
  switch (kind) {
    case 0:
      return {SpanningTree{graph.ends},
              [graph](unsigned set) { return std::popcount(set) == 4 && graph.is_forest(set); }};
    case 1:
      return {PerfectMatching{graph.ends}, [graph](unsigned set) { return graph.is_perfect_matching(set); }};
    case 2:
      return {Cut{graph.ends}, [graph](unsigned set) { return graph.is_cut(set); }};
    case 3:
      return random_cover(random);
    case 4:
      return {MatroidBase{first.first}, first.second};
    case 5:
      return {MatroidIntersection{first.first, second.first},
              [=](unsigned set) { return first.second(set) && second.second(set); }};
    default:
      return random_list_of_sets(random);
  }
}

using EveryStructure = testing::TestWithParam<int>;

TEST_P(EveryStructure, MatchesBruteForce) {
  Random random(11, GetParam());
  for (int trial = 0; trial < 50; ++trial) {
    SCOPED_TRACE(trial);
    const int most = trial % 5 == 0 && GetParam() != 3 ? 90'000'000 : 9;
    const Defined defined = random_structure(random, GetParam());
    SetProblem problem{{}, defined.structure, random_goal(random, 3 * most / 2)};
    std::vector<Law> laws;
    for (int k = 0; k < set_items; ++k) {
      laws.push_back(random.below(12) == 0 ? Law{{most / 9, 0.9}, {never, 0.1}} : random_law(random, 0, most));
      problem.items.push_back({std::to_string(k), size_of(laws.back())});
    }
    const auto total_of = [&](unsigned set) {
      std::vector<Law> chosen;
      for (const int item : members_of(set)) chosen.push_back(laws[item]);
      return sum_of(chosen);
    };
    std::vector<Law> totals;
    for (unsigned set = 0; set < 1U << set_items; ++set) {
      if (defined.feasible(set)) totals.push_back(total_of(set));
    }
    const Result<Selection> result = solve(problem, {.gap = 1e-4, .time_limit = HUGE_VAL});
    unsigned chosen = 0;
    for (const std::string& id : result.solution.value_or(Selection{}).items) chosen |= 1U << std::stoul(id);
    EXPECT_TRUE(!result.solution || defined.feasible(chosen));
    expect_solved(result, total_of(chosen), totals, problem.goal, 1e-4);

    const unsigned other = chosen ^ 1U << random.below(set_items) ^ 1U << random.below(set_items);
    Selection selection;
    for (const int item : members_of(other)) selection.items.push_back(std::to_string(item));
    EXPECT_EQ(evaluate(problem, selection).verdict == Verdict::feasible, defined.feasible(other));
  }
}

INSTANTIATE_TEST_SUITE_P(Sets, EveryStructure, testing::Range(0, 7));

/// A complete graph whose edges trade mean against risk.
SetProblem risky_matching(int nodes) {
  Random random(12, 0);
  SetProblem problem{{}, PerfectMatching{}, Deadline{11.0 * nodes}};
  for (int a = 0; a < nodes; ++a) {
    for (int b = 0; b < a; ++b) {
      const double risk = between(random, 0, 3) / 10.0;
      const double usual = between(random, 20, 28) - 30 * risk;
      problem.items.push_back(
          {std::to_string(problem.items.size()), Size::discrete({usual, usual + 25}, {1 - risk, risk})});
      std::get<PerfectMatching>(problem.structure).ends.emplace_back(std::to_string(a), std::to_string(b));
    }
  }
  return problem;
}

TEST(Sets, AreTheSameOnAnyNumberOfThreads) {
  const Result<Selection> alone = solve(risky_matching(12), {.time_limit = HUGE_VAL, .threads = 1});
  const Result<Selection> together = solve(risky_matching(12), {.time_limit = HUGE_VAL, .threads = 4});
  EXPECT_EQ(alone.solution->items, together.solution->items);
  EXPECT_EQ(alone.bound, together.bound);
}

TEST(Sets, KeepATrueBoundWhenStoppedEarly) {
  const double best = solve(risky_matching(16), {.time_limit = HUGE_VAL}).value;
  for (const double limit : {0.0, 0.003, 0.01, 0.03})
    EXPECT_GE(solve(risky_matching(16), {.time_limit = limit}).bound, best);
}

/// Large enough for the chooser to commit to a variance, and of three kinds of item so that all mixes can be listed.
TEST(Sets, TheRootBoundOfALargeProblemIsTrueAndClose) {
  const std::vector<Law> kinds = {{{10, 1}}, {{7, 0.75}, {17, 0.25}}, {{5, 0.9}, {45, 0.1}}};
  for (const int deadline : {105, 115, 119}) {
    SetProblem problem{{}, {}, Deadline{1.0 * deadline}};
    PartitionMatroid partition{std::vector<PartitionMatroid::Part>(12)};
    for (int k = 0; k < 180; ++k) {
      problem.items.push_back({std::to_string(k), size_of(kinds[k % 3])});
      partition.parts[k / 15].items.push_back(std::to_string(k));
    }
    problem.structure = MatroidBase{partition};
    double best = 0;
    for (int steady = 0; steady <= 12; ++steady) {
      for (int middling = 0; steady + middling <= 12; ++middling) {
        std::vector<Law> mix(steady, kinds[0]);
        mix.resize(steady + middling, kinds[1]);
        mix.resize(12, kinds[2]);
        best = std::max(best, 1 - mass_above(sum_of(mix), deadline));
      }
    }
    const Result<Selection> result = solve(problem, {.gap = 0.02, .time_limit = HUGE_VAL});
    EXPECT_GE(result.bound, best - 1e-12);
    EXPECT_LE(result.value, best + 1e-12);
    EXPECT_LE(result.gap, 0.02);
  }
}

TEST(Sets, BracketContinuousLaws) {
  // Any two of the unit exponentials total at most 4 with probability 1 - 5 exp(-4); the others do worse.
  SetProblem problem{{}, MatroidBase{UniformMatroid{2}}, Deadline{4}};
  for (const double mean : {1.3, 1.0, 1.1, 1.0, 2.0}) {
    problem.items.push_back({std::to_string(problem.items.size()), Size::law("exponential", {{"mean", mean}})});
  }
  const Result<Selection> result = solve(problem, {.time_limit = HUGE_VAL});
  EXPECT_LE(result.value, 1 - 5 * std::exp(-4));
  EXPECT_GE(result.bound, 1 - 5 * std::exp(-4));
  EXPECT_LE(result.gap, 0.001);
}

TEST(ChanceKnapsacks, MatchBruteForce) {
  Random random(13, 0);
  for (int trial = 0; trial < 100; ++trial) {
    const int most = trial % 5 == 0 ? 90'000'000 : 9;
    const int capacity = between(random, most, 3 * most);
    ChanceKnapsack problem{{}, {}, written(capacity, -1), between(random, 0, 3) * 0.1013};
    std::vector<Law> laws;
    for (int k = 0; k < 7; ++k) {
      laws.push_back(k > 0 && random.below(4) == 0 ? laws.back() : random_law(random, 0, most));
      problem.items.push_back({std::to_string(k), size_of(laws.back(), -1)});
      problem.profits.push_back(between(random, -1, 6) * (trial % 2 == 0 ? 1 : 0.37));
    }
    double best = 0;
    for (unsigned set = 0; set < 128; ++set) {
      std::vector<Law> chosen;
      double profit = 0;
      for (const int item : members_of(set)) {
        chosen.push_back(laws[item]);
        profit += problem.profits[item];
      }
      if (profit > best && mass_above(sum_of(chosen), capacity) <= problem.risk) best = profit;
    }
    const Result<Selection> result = solve(problem, {.gap = 0, .time_limit = HUGE_VAL});
    EXPECT_NEAR(result.value, best, 1e-9) << trial;
    EXPECT_NEAR(result.bound, best, 1e-9) << trial;
    EXPECT_EQ(evaluate(problem, *result.solution).verdict, Verdict::feasible);
  }
}

}  // namespace
}  // namespace lecam::test
