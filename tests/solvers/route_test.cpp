#include <gmock/gmock.h>

#include <set>

#include "lecam/lecam.hpp"
#include "support/goals.hpp"
#include "utility/label_sweep.hpp"

namespace lecam::test {
namespace {

using testing::ElementsAre;

/// Edges whose ids are their positions.
struct TinyNetwork {
  std::vector<Edge> edges{};
  std::vector<Law> laws{};
  bool directed = true;

  void add(int from, int to, const Law& law) {
    edges.push_back({std::to_string(edges.size()), std::to_string(from), std::to_string(to), size_of(law)});
    laws.push_back(law);
  }

  void list_paths(const std::string& here, const std::string& target, const Law& so_far, std::set<std::string> seen,
                  std::vector<Law>& totals) const {
    if (here == target) return totals.push_back(so_far);
    seen.insert(here);
    for (std::size_t k = 0; k < edges.size(); ++k) {
      const bool forward = edges[k].from == here;
      const std::string& next = forward ? edges[k].to : edges[k].from;
      if ((forward || (!directed && edges[k].to == here)) && !seen.contains(next)) {
        list_paths(next, target, sum_of({so_far, laws[k]}), seen, totals);
      }
    }
  }

  void check(int target, const Goal& goal, double gap) const {
    const Route route{Network(edges, directed), "0", std::to_string(target), goal};
    const Result<Selection> result = solve(route, {.gap = gap, .time_limit = HUGE_VAL});
    std::vector<Law> totals;
    list_paths("0", route.target, {{0, 1}}, {}, totals);
    std::vector<Law> chosen;
    if (result.solution) {
      EXPECT_EQ(evaluate(route, *result.solution).verdict, Verdict::feasible);
      for (const std::string& id : result.solution->items) chosen.push_back(laws[std::stoul(id)]);
    }
    expect_solved(result, sum_of(chosen), totals, goal, gap);
  }
};

TEST(Routes, MatchBruteForceOnTangledNetworks) {
  Random random(8, 0);
  for (int trial = 0; trial < 500; ++trial) {
    SCOPED_TRACE(trial);
    const int most = trial % 4 == 0 ? 900'000'000 : 9;
    TinyNetwork network{.directed = trial % 3 != 0};
    network.add(0, 0, {{1, 1}});
    network.add(6, 6, {{0, 1}});
    for (int k = network.directed ? 22 : 12; k > 0; --k) {
      const std::size_t kind = random.below(10);
      const Law odd = kind == 0 ? Law{{0, 1}} : Law{{between(random, 0, most / 3), 0.9}, {never, 0.1}};
      network.add(between(random, 0, 6), between(random, 0, 6), kind < 2 ? odd : random_law(random, 0, most));
    }
    network.check(trial % 50 == 0 ? 0 : 6, random_goal(random, most), 1e-6);
  }
}

/// Its many paths differ little in mean, so that the search has to open and drop many.
TEST(Routes, MatchBruteForceOnAChainOfCloseChoices) {
  Random random(9, 0);
  for (int trial = 0; trial < 6; ++trial) {
    SCOPED_TRACE(trial);
    TinyNetwork network;
    for (int node = 0; node < 11; ++node) {
      const double late = between(random, 48, 52) / 100.0;
      network.add(node, node + 1, {{2, 0.98}, {between(random, 1, 2) * 2 - 1, 0.02}});
      network.add(node, node + 1, {{0, 1 - late}, {4, late}});
    }
    network.check(11, trial % 2 == 0 ? Goal(Deadline{21}) : Goal(Utility{{{19, 1}, {23, 0}}}), 1e-7);
  }
}

TinyNetwork random_grid(Random& random) {
  TinyNetwork network{.directed = false};
  for (int node = 0; node < 12; ++node) {
    if (node % 4 < 3) network.add(node, node + 1, random.below(8) == 0 ? Law{{0, 1}} : random_law(random, 0, 12));
    if (node < 8) network.add(node, node + 4, random_law(random, 0, 12));
  }
  return network;
}

/// Small networks are settled before any sweep, so this calls the later steps by themselves.
TEST(Routes, SweepsAndNarrowingKeepTheBestPath) {
  Random random(16, 0);
  Pace pace = Pace::unhurried();
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    const TinyNetwork network = random_grid(random);
    const Route route{Network(network.edges, false), "0", "11", Deadline{1.0 * between(random, 18, 28)}};
    std::vector<Law> totals;
    network.list_paths("0", "11", {{0, 1}}, {}, totals);
    double best = 0;
    for (const Law& total : totals) best = std::max(best, achieved_by(total, route.goal));
    if (best < 1e-3) continue;

    const utility::Trip trip(route);
    const utility::Payoff payoff = utility::Payoff::of(route.goal);
    utility::Standing standing(trip.network.sizes, payoff, 1e-6, best / 2);
    standing.offer(*trip.least_mean_path(), {0, 1});
    const utility::Corridor corridor = utility::find_corridor(trip, standing, pace);
    const utility::TimeGrid grid(corridor.sizes, payoff);
    utility::RouteBounds bounds(corridor, grid, payoff, 6, 1e-7);
    ASSERT_TRUE(bounds.compute(pace));
    for (const double looseness : {1.0, 1e-2, 1e-12}) {
      utility::Standing fresh(trip.network.sizes, payoff, 1e-6, best / 2);
      const double bound = utility::sweep_labels(corridor, bounds, fresh, looseness, pace).value();
      EXPECT_GE(bound, best - 1e-12);
      EXPECT_LE(bound, looseness < 1e-6 ? best + 1e-6 : 1.001);
    }
    const utility::Corridor narrow = bounds.narrowed(best - 1e-9, pace).value();
    std::vector<Edge> kept;
    for (const int edge : narrow.edges) kept.push_back(network.edges[edge]);
    EXPECT_NEAR(solve(Route{Network(kept, false), "0", "11", route.goal}, {.gap = 0}).value, best, 1e-12);
  }
}

double erlang_within(int shape, double x) {
  double term = std::exp(-x);
  double beyond = 0;
  for (int k = 1; k <= shape; term *= x / k++) beyond += term;
  return 1 - beyond;
}

/// Forty steady edges of total shape 400 and scale 1, or ten erratic ones of total shape 20 and scale 19.
Network gamma_roads() {
  std::vector<Edge> edges;
  const auto add_road = [&](const std::string& name, int count, double shape, double scale) {
    const auto node = [&](int k) { return k == 0 ? "a" : k == count ? "b" : name + std::to_string(k); };
    for (int k = 0; k < count; ++k) {
      edges.push_back(
          {name + std::to_string(k), node(k), node(k + 1), Size::law("gamma", {{"shape", shape}, {"scale", scale}})});
    }
  };
  add_road("steady", 40, 10, 1);
  add_road("erratic", 10, 2, 19);
  return {edges, true};
}

TEST(Routes, BracketContinuousLaws) {
  for (const double deadline : {300.0, 409.0, 440.0}) {
    const Result<Selection> result =
        solve(Route{gamma_roads(), "a", "b", Deadline{deadline}}, {.gap = 0.004, .time_limit = HUGE_VAL});
    const double best = std::max(erlang_within(400, deadline), erlang_within(20, deadline / 19));
    EXPECT_LE(result.value, best);
    EXPECT_GE(result.bound, best);
    EXPECT_LE(result.gap, 0.004);
  }
}

TEST(Routes, BracketTheEarliestTimeForContinuousLaws) {
  const Result<Selection> result =
      solve(Route{gamma_roads(), "a", "b", Confidence{0.95}}, {.gap = 0.004, .time_limit = HUGE_VAL});
  EXPECT_GE(erlang_within(400, result.value), 0.95);
  EXPECT_LE(erlang_within(400, result.bound), 0.95);
  EXPECT_LE(result.gap, 0.004);
}

TEST(Routes, AreTheSameOnAnyNumberOfThreads) {
  constexpr int side = 18;
  Random random(8, 0);
  std::vector<Edge> edges;
  for (int node = 0; node < side * side; ++node) {
    for (const int next : {node % side < side - 1 ? node + 1 : node, node + side}) {
      const Size size = Size::law("lognormal", {{"mean", 20 + random.uniform()}, {"sd", 3 + 6 * random.uniform()}});
      edges.push_back({std::to_string(edges.size()), std::to_string(node), std::to_string(next), size});
    }
  }
  const Route route{{edges, false}, "0", std::to_string(side * side - 1), Deadline{720}};
  const Result<Selection> alone = solve(route, {.gap = 0.02, .time_limit = HUGE_VAL, .threads = 1});
  const Result<Selection> shared = solve(route, {.gap = 0.02, .time_limit = HUGE_VAL, .threads = 3});
  EXPECT_EQ(alone.solution->items, shared.solution->items);
  EXPECT_EQ(alone.bound, shared.bound);
}

TEST(Routes, TiesGoToTheLowerMean) {
  const Network network({{"slow", "a", "b", 8},
                         {"sure", "a", "b", Size::samples({3, 9})},
                         {"quick", "a", "b", Size::discrete({2, 20}, {0.9, 0.1})}},
                        true);
  const auto best_by = [&](double deadline) {
    const Result<Selection> result = solve(Route{network, "a", "b", Deadline{deadline}});
    EXPECT_EQ(result.status, Status::optimal);
    return result.solution->items;
  };
  EXPECT_THAT(best_by(1), ElementsAre("quick"));
  EXPECT_THAT(best_by(10), ElementsAre("sure"));
  EXPECT_THAT(best_by(1e15), ElementsAre("quick"));
}

TEST(Routes, DoNotPassClosedNodes) {
  const Network network({{"in", "a", "zone", 1}, {"out", "zone", "b", 1}, {"round", "a", "b", 5}}, true, {"a", "zone"});
  const Route route{network, "a", "b", Deadline{3}};
  EXPECT_EQ(solve(route).bound, 0);
  EXPECT_EQ(evaluate(route, {{"in", "out"}}).verdict, Verdict::infeasible);
  EXPECT_EQ(solve(Route{network, "zone", "b", Deadline{3}}).value, 1);
}

TEST(Routes, AreJudgedInTheUsersDecimals) {
  const Network network({{"x", "a", "b", 0.1}, {"y", "b", "c", 0.2}}, true);
  EXPECT_EQ(solve(Route{network, "a", "c", Deadline{0.3}}).value, 1);
  EXPECT_EQ(solve(Route{network, "a", "c", Confidence{0.5}}).value, 0.3);
  EXPECT_LE(solve(Route{network, "a", "c", Deadline{0.2999999999999999}}).bound, 1e-12);
}

}  // namespace
}  // namespace lecam::test
