// Set problems and chance-constrained knapsacks as JSON.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "io/json_value.hpp"
#include "lecam/packing.hpp"
#include "lecam/route.hpp"
#include "lecam/sets.hpp"

namespace lecam::io {

/// In the order of Structure's alternatives.
inline constexpr std::array<std::string_view, 6> set_kinds = {"spanning_tree", "matching",     "cut",
                                                              "cover",         "matroid_base", "matroid_intersection"};
inline constexpr std::string_view chance_kind = "chance_knapsack";

/// `kind` is one of the first three.
SetProblem problem_on_graph(std::string_view kind, std::vector<Edge> edges, Goal goal);

SetProblem read_set_problem(const JsonValue& problem, const Watch& watch);
ChanceKnapsack read_chance_problem(const JsonValue& problem, const Watch& watch);

/// The problem has nothing custom in it.
std::string problem_json(const SetProblem& problem);
std::string result_json(const SetProblem& problem, const Result<Selection>& result);
std::string result_json(const SetProblem& problem, const Evaluation<Selection>& evaluation);
std::string result_json(const ChanceKnapsack& problem, const Result<Selection>& result);
std::string result_json(const ChanceKnapsack& problem, const Evaluation<Selection>& evaluation);

}  // namespace lecam::io
