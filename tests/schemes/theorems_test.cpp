// Each theorem's promise on tiny problems, against trying everything.
#include <gmock/gmock.h>

#include <cmath>

#include "support/command.hpp"
#include "support/goals.hpp"
#include "support/tiny_jobs.hpp"

namespace lecam::test {
namespace {

const Options ample_time = {.time_limit = 60};

/// Nine edges on four or five nodes, some of them rarely active. Ids are positions.
struct SchemeGraph {
  SchemeGraph(Random& random, int nodes) {
    for (int k = 0; k < 9; ++k) {
      const double activity = random.below(3) == 0 ? 1 : between(random, 1, 15) / 100.0;
      Law& law = laws.emplace_back(Law{{0, 1 - activity}});
      for (const auto& [size, prob] : random_law(random)) law[size] += activity * prob;
      std::erase_if(law, [](const auto& atom) { return atom.second == 0; });
      items.push_back({std::to_string(k), size_of(law)});
      ends.emplace_back(std::to_string(k < nodes ? k : between(random, 0, nodes - 1)),
                        std::to_string(between(random, 0, nodes - 1)));
    }
  }

  [[nodiscard]] Law total_of(const Selection& selection) const {
    std::vector<Law> chosen;
    for (const std::string& id : selection.items) chosen.push_back(laws[std::stoi(id)]);
    return sum_of(chosen);
  }

  std::vector<Law> laws;
  std::vector<Item> items;
  Ends ends;
};

/// Returns whether the scheme proved its own bound with some light items.
template <class Problem>
bool expect_theorem(const SchemeGraph& graph, const Problem& problem, const Scheme& scheme) {
  const Result<Selection> best = solve(problem, {.gap = 0, .time_limit = HUGE_VAL});  // itself held to brute force
  const Result<Selection> result = solve_poisson(problem, scheme, ample_time);
  EXPECT_EQ(result.solution.has_value(), best.solution.has_value());
  if (!result.solution) return false;
  const auto* deadline = std::get_if<Deadline>(&problem.goal);
  const Goal relaxed = deadline != nullptr && scheme.relax
                           ? Deadline{std::floor(deadline->time * (1 + scheme.epsilon) + 1e-9)}
                           : problem.goal;
  EXPECT_EQ(evaluate(problem, *result.solution).verdict, Verdict::feasible);
  EXPECT_NEAR(result.value, achieved_by(graph.total_of(*result.solution), relaxed), 1e-9);
  EXPECT_GE(result.bound, best.value - 1e-9);
  EXPECT_LE(result.scheme->proved_epsilon.value(), scheme.grid ? 1 : scheme.epsilon);
  return !result.scheme->borrowed_bound && result.scheme->light_items > 0 && result.scheme->signatures > 0;
}

TEST(Theorems, SetsAreWithinEpsilonAndTheirBoundsAreTrueUnderAnyThresholds) {
  Random random(66, 0);
  int own_bounds = 0;
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    const SchemeGraph graph(random, 4 + trial % 2);
    const Goal goal = random_goal(random, 5);
    if (std::holds_alternative<Confidence>(goal)) continue;
    Scheme scheme{.epsilon = trial % 4 == 0 ? 0.02 : 0.1, .relax = trial % 3 == 0};
    if (trial % 5 == 0) scheme = {.small_size = trial % 2 * 0.3, .grid = 0.25, .heavy = 0.5, .signature_step = 0.02};
    std::vector<Edge> edges;
    for (std::size_t k = 0; k < graph.items.size(); ++k)
      edges.push_back({graph.items[k].id, graph.ends[k].first, graph.ends[k].second, graph.items[k].size});
    own_bounds += expect_theorem(graph, Route{Network(edges, trial % 2 == 0), "0", "3", goal}, scheme) ? 1 : 0;
    for (const Structure& structure :
         std::vector<Structure>{SpanningTree{graph.ends}, PerfectMatching{graph.ends}, Cut{graph.ends},
                                Cover{{1, 2, 3, 4, 5, 4, 3, 2, 1}, 17}, MatroidBase{UniformMatroid{6}},
                                MatroidIntersection{GraphicMatroid{graph.ends}, UniformMatroid{3 + trial % 2}}}) {
      own_bounds += expect_theorem(graph, SetProblem{graph.items, structure, goal}, scheme) ? 1 : 0;
    }
  }
  EXPECT_GT(own_bounds, 25);
}

TEST(Theorems, PackingsKeepTheirLimitsAndTheirShareOfTheFewestBins) {
  Random random(67, 0);
  for (int trial = 0; trial < 45; ++trial) {
    SCOPED_TRACE(trial);
    const SchemeGraph graph(random, 4);
    const BinPacking problem{graph.items, 4.0 * between(random, 2, 3), between(random, 1, 20) / 100.0};
    const Scheme scheme{.epsilon = 0.25, .relax = trial % 3 > 0, .keep_risk = trial % 3 == 2};
    const Result<Packing> best = solve(problem, ample_time);
    const Result<Packing> result = solve_poisson(problem, scheme, ample_time);
    ASSERT_EQ(result.solution.has_value(), best.solution.has_value());
    if (!result.solution) continue;
    std::size_t packed = 0;
    for (const Bin& bin : result.solution->bins) {
      const auto capacity = static_cast<std::int64_t>(problem.capacity * (scheme.relax ? 1.25 : 1));
      EXPECT_LE(mass_above(graph.total_of({bin.items}), capacity), bin.overflow + 1e-12);
      EXPECT_LE(bin.overflow, problem.risk + (trial % 3 == 1 ? 0.25 : 0) + 1e-12);
      packed += bin.items.size();
    }
    EXPECT_EQ(packed, problem.items.size());
    EXPECT_LE(result.bound, best.value);
    EXPECT_LE(result.value, best.value * (scheme.keep_risk ? 3 : scheme.relax ? 1 : 1.25));
  }
}

TEST(Theorems, PoliciesEarnTheirShareOfTheBest) {
  Random random(68, 0);
  for (int trial = 0; trial < 160; ++trial) {
    SCOPED_TRACE(trial);
    TinyJobs jobs(random, between(random, 1, 4), trial % 5 == 0 ? 1000 : 1, trial % 4 == 3);
    const Scheme scheme{.epsilon = 0.0625, .relax = trial % 3 > 0};
    const Result<Policy> result = jobs.solved_by(scheme, ample_time);
    EXPECT_GE(jobs.worth_of(*result.solution, scheme.relax ? 1.0625 : 1), result.value - 1e-9);
    EXPECT_GE(result.bound, jobs.best() - 1e-9);
    EXPECT_GE(result.value * (scheme.relax ? 1.0625 : 2.0625), jobs.best() - 1e-9);
    EXPECT_LE(result.scheme->proved_epsilon.value(), scheme.epsilon);
  }
}

TEST(Theorems, TheTrueCapacityKeepsTheLargeProfitsThatAShrunkenOneLoses) {
  // Many small jobs that look better for their size, beside large ones that need the whole capacity or nearly.
  const auto with_crumbs = [](std::vector<Job> jobs) {
    for (int k = 0; k < 400; ++k) jobs.push_back({"crumb" + std::to_string(k), {{1e-3 * (1 + k % 7), 0.1}}});
    return Knapsack{std::move(jobs), 100, true};
  };
  const std::vector<std::pair<Knapsack, double>> traps = {
      {with_crumbs({{"whole", {{100, 1000}}}}), 1000},
      {with_crumbs({{"half", {{50.0001, 600}}}, {"rest", {{49.9999, 600}}}, {"lure", {{50.0002, 610}}}}), 1200},
      {with_crumbs({{"long shot", {{100, 1e5, 0.01}, {HUGE_VAL, 0, 0.99}}}}), 1000},
      {with_crumbs({{"coin", {{Size::discrete({0, 100}, {0.5, 0.5}), 500}}, 3}}), 1250}};
  for (const auto& [problem, at_least] : traps) {
    const Result<Policy> result = solve_poisson(problem, {}, ample_time);
    EXPECT_GE(result.bound, at_least);
    EXPECT_GE(result.value, 0.95 * at_least);
    EXPECT_GE(2.1 * result.value, result.bound);
    EXPECT_EQ(result.status == Status::optimal ? Status::within_gap : result.status, Status::within_gap);
    EXPECT_TRUE(result.scheme->relaxed.empty());
  }
}

using SchemeCommand = Command;

TEST_F(SchemeCommand, SaysWhatWasRelaxedAndStoresAPolicyThatUsesIt) {
  write("jobs.json", R"({"problem": "knapsack", "capacity": 10, "items": [{"id": "a", "size": 11, "profit": 5},
                         {"id": "b", "size": 10, "profit": 1}]})");
  const nlohmann::json relaxed = result_of("solve jobs.json --method poisson --epsilon 0.1 --relax -o relaxed.json");
  EXPECT_EQ(relaxed["method"], "poisson");
  EXPECT_EQ(relaxed["value"], 5);
  EXPECT_LT(relaxed["bound"], 5);
  EXPECT_EQ(relaxed["relaxed"]["capacity"], 11);
  EXPECT_EQ(relaxed["instance"]["capacity"], 10);
  EXPECT_EQ(result_of("simulate relaxed.json")["mean"], 5);
  const nlohmann::json stated = result_of("solve jobs.json --method poisson");
  EXPECT_EQ(stated["value"], 1);
  EXPECT_FALSE(stated.contains("relaxed"));
  EXPECT_THAT(lecam("tree $EXAMPLES/commute.csv --deadline 30 --method poisson --relax").out,
              testing::AllOf(testing::HasSubstr("the deadline of 33"), testing::HasSubstr("the stated one of 30")));
}

TEST_F(SchemeCommand, TakesThresholdsByHandOrAsPrinted) {
  const std::string tree = "tree $EXAMPLES/commute.csv --deadline 36 ";
  const nlohmann::json printed = result_of(tree + "--method poisson --epsilon 0.5 --constants paper")["scheme"];
  EXPECT_EQ(printed["thresholds"]["heavy"], 1.0 / 1024);
  EXPECT_EQ(result_of(tree + "--method poisson --heavy 1")["scheme"]["heavy_items"], 0);
  expect_refusal(tree + "--method poisson --epsilon 0.01 --constants paper", "10^10 grid points");
  expect_refusal(tree + "--relax", "--relax: needs --method poisson");
  expect_refusal(tree + "--method poisson --epsilon 0", "epsilon must be");
  expect_refusal("tree $EXAMPLES/commute.csv --confidence 0.9 --method poisson", "no scheme for a confidence level");
  expect_refusal("pack $EXAMPLES/services.csv --capacity 16 --risk 0.01 --method poisson", "independent");
}

}  // namespace
}  // namespace lecam::test
