// The schemes on hundreds of light items of a few types, where counting the types gives the exact optimum.
#include <gmock/gmock.h>

#include <array>
#include <cmath>
#include <functional>

#include "lecam/lecam.hpp"
#include "support/goals.hpp"

namespace lecam::test {
namespace {

const Options ample = {.time_limit = 60};  // so that a fault fails instead of enumerating for ever

/// A common small size, a rarer large one, and a very rare one that is larger still.
struct LightType {
  int size;
  double prob;

  [[nodiscard]] Size random_size() const { return Size::discrete({0, 1.0 * size}, {1 - prob, prob}); }

  [[nodiscard]] Law total_of(int count) const {
    Law law;
    double mass = std::pow(1 - prob, count);
    for (int active = 0; active <= std::min(count, 25);
         mass *= prob / (1 - prob) * (count - active) / (active + 1), ++active) {
      law[std::int64_t{active} * size] = mass;
    }
    return law;
  }
};
constexpr std::array light_types = {LightType{1, 0.02}, LightType{3, 0.004}};

Law light_total(int first, int second) {
  return sum_of({light_types[0].total_of(first), light_types[1].total_of(second)});
}

/// Ids are a type's digit and a number.
Item light_item(int type, int number) {
  return {std::to_string(type) + "-" + std::to_string(number), light_types.at(type).random_size()};
}

Law light_total(const std::vector<std::string>& ids) {
  const auto first = std::ranges::count(ids, '0', [](const std::string& id) { return id[0]; });
  return light_total(static_cast<int>(first), static_cast<int>(std::ssize(ids) - first));
}

void expect_near_best(const Result<Selection>& result, const Goal& goal, double best, double epsilon,
                      const std::string& theorem) {
  EXPECT_NEAR(result.value, achieved_by(light_total(result.solution->items), goal), 1e-9);
  EXPECT_GE(result.bound, best - 1e-9);
  EXPECT_GE(result.value, best - epsilon / 4);
  EXPECT_LE(result.scheme->proved_epsilon.value(), epsilon);
  EXPECT_EQ(result.scheme->heavy_items, 0);
  EXPECT_FALSE(result.scheme->borrowed_bound);
  EXPECT_THAT(result.scheme->theorem, testing::HasSubstr(theorem));
}

TEST(LightItems, EveryStructureThatPicksOneOfEachPairComesNearTheBestMix) {
  constexpr int pairs = 150;
  std::vector<Item> items;
  std::vector<Edge> edges;
  Ends chain;
  Ends apart;
  PartitionMatroid one_of_each;
  for (int pair = 0; pair < pairs; ++pair) {
    one_of_each.parts.emplace_back();
    for (const int type : {0, 1}) {
      one_of_each.parts.back().items.push_back(items.emplace_back(light_item(type, pair)).id);
      chain.emplace_back(std::to_string(pair), std::to_string(pair + 1));
      apart.emplace_back(std::to_string(pair), std::to_string(-1 - pair));
      edges.push_back({items.back().id, chain.back().first, chain.back().second, items.back().size});
    }
  }
  const Scheme scheme{.epsilon = 0.08};
  for (const Goal& goal : {Goal(Deadline{4}), Goal(Utility{{{1, 0}, {3, 1}, {4, 1}, {5, 0}}})}) {
    double best = 0;
    for (int first = 0; first <= pairs; ++first)
      best = std::max(best, achieved_by(light_total(first, pairs - first), goal));
    const auto expect = [&](const auto& problem, const std::string& theorem) {
      expect_near_best(solve_poisson(problem, scheme, ample), goal, best, scheme.epsilon, theorem);
    };
    expect(Route{Network(edges, true), "0", std::to_string(pairs), goal}, "exact oracle");
    expect(SetProblem{items, SpanningTree{chain}, goal}, "exact oracle");
    expect(SetProblem{items, PerfectMatching{apart}, goal}, "exact oracle");
    if (std::holds_alternative<Utility>(goal)) continue;
    expect(SetProblem{items, MatroidBase{one_of_each}, goal}, "multi-budget");
    expect(SetProblem{items, MatroidIntersection{one_of_each, UniformMatroid{pairs}}, goal}, "multi-budget");
  }
}

TEST(LightItems, ACoverComesNearTheBestCounts) {
  std::vector<Item> items;
  Cover cover{{}, 330};
  for (int k = 0; k < 200; ++k) {
    items.push_back(light_item(k % 2, k));
    cover.profits.push_back(k % 2 == 0 ? 3 : 2);
  }
  const Goal goal = Deadline{3};
  double best = 0;
  for (int first = 44; first <= 100; ++first)
    best = std::max(best, achieved_by(light_total(first, (331 - 3 * first) / 2), goal));
  expect_near_best(solve_poisson(SetProblem{items, cover, goal}, {.epsilon = 0.04}, ample), goal, best, 0.04, "oracle");
}

TEST(LightItems, ACutOfARingTakesItsTwoBestBundles) {
  const std::vector<std::array<int, 2>> bundles = {{60, 0}, {0, 110}, {30, 40}, {50, 25}, {15, 90}};
  std::vector<Item> items;
  Ends ends;
  const Goal goal = Deadline{3};
  double best = 0;
  for (std::size_t k = 0; k < bundles.size(); ++k) {
    for (int edge = 0; edge < bundles[k][0] + bundles[k][1]; ++edge) {
      items.push_back(light_item(edge < bundles[k][0] ? 0 : 1, static_cast<int>(items.size())));
      ends.emplace_back(std::to_string(k), std::to_string((k + 1) % bundles.size()));
    }
    for (const auto& other : std::span(bundles).first(k)) {
      best = std::max(best, achieved_by(light_total(bundles[k][0] + other[0], bundles[k][1] + other[1]), goal));
    }
  }
  expect_near_best(solve_poisson(SetProblem{items, Cut{ends}, goal}, {.epsilon = 0.05}, ample), goal, best, 0.05,
                   "multi-budget");
}

TEST(LightItems, ARelaxedPackingHasNoMoreBinsThanTheBestOne) {
  constexpr std::array counts = {330, 400};
  BinPacking problem{{}, 3, 0.05};
  for (int k = 0; k < counts[0] + counts[1]; ++k) problem.items.push_back(light_item(k < counts[0] ? 0 : 1, k));
  // The most items of the second type that fit in one bin, then in several, beside so many of the first.
  std::vector<int> in_one;
  for (int second = counts[1]; second >= 0;) {
    if (mass_above(light_total(static_cast<int>(in_one.size()), second), 3) > problem.risk) {
      --second;
    } else {
      in_one.push_back(second);
    }
  }
  int fewest = 0;
  for (std::vector<int> in_all = {0}; std::ssize(in_all) <= counts[0] || in_all[counts[0]] < counts[1]; ++fewest) {
    std::vector<int> in_more(in_all.size() + in_one.size() - 1);
    for (std::size_t k = 0; k < in_all.size() * in_one.size(); ++k) {
      int& most = in_more[k / in_one.size() + k % in_one.size()];
      most = std::max(most, in_all[k / in_one.size()] + in_one[k % in_one.size()]);
    }
    in_all = in_more;
  }
  const auto bins_under = [&](const Scheme& scheme, double risk) {
    const Result<Packing> result = solve_poisson(problem, scheme, ample);
    std::size_t packed = 0;
    for (const Bin& bin : result.solution->bins) {
      EXPECT_LE(mass_above(light_total(bin.items), 3), std::min(risk, bin.overflow) + 1e-9);
      packed += bin.items.size();
    }
    EXPECT_EQ(packed, problem.items.size());
    EXPECT_LE(result.bound, fewest);
    EXPECT_GT(result.scheme->light_items, 0);
    return result.value;
  };
  EXPECT_LE(bins_under({.relax = true}, 0.15), fewest);
  EXPECT_LE(bins_under({.relax = true, .keep_risk = true}, 0.05), 3 * fewest);
  EXPECT_THAT(bins_under({.epsilon = 0.5}, 0.05), testing::AllOf(testing::Ge(fewest), testing::Le(1.5 * fewest)));
}

TEST(LightItems, BlocksOfJobsEarnNearlyWhatTheBestPolicyDoes) {
  constexpr int each = 150;
  constexpr int capacity = 4;
  constexpr std::array profits = {4.0, 3.0};
  Knapsack problem{{}, capacity};
  for (int k = 0; k < 2 * each; ++k)
    problem.items.push_back({std::to_string(k), {{light_types.at(k % 2).random_size(), profits.at(k % 2)}}});
  // By the jobs of each type that are left, and the room.
  std::vector best(each + 1, std::vector(each + 1, std::array<double, capacity + 1>{}));
  for (int state = 0; state < (each + 1) * (each + 1) * (capacity + 1); ++state) {
    const int room = state % (capacity + 1);
    const std::array left = {state / (capacity + 1) / (each + 1), state / (capacity + 1) % (each + 1)};
    for (const int type : {0, 1}) {
      if (left.at(type) == 0) continue;
      const auto& later = best[left[0] - 1 + type][left[1] - type];
      const auto [size, prob] = light_types.at(type);
      const double worth = (1 - prob) * (profits.at(type) + later.at(room)) +
                           (size <= room ? prob * (profits.at(type) + later.at(room - size)) : 0);
      best[left[0]][left[1]].at(room) = std::max(best[left[0]][left[1]].at(room), worth);
    }
  }
  const double optimum = best[each][each][capacity];
  const Result<Policy> result = solve_poisson(problem, {.epsilon = 0.1, .relax = true}, ample);
  EXPECT_THAT(result.value, testing::AllOf(testing::Ge(0.98 * optimum), testing::Le(optimum * (1 + 1e-9))));
  EXPECT_GE(result.bound, optimum * (1 - 1e-9));
  EXPECT_EQ(result.scheme->light_items, 2 * each);
  EXPECT_LT(result.scheme->signatures, 500) << "item by item there are 22,800 sets of jobs";
}

}  // namespace
}  // namespace lecam::test
