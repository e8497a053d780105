// Knapsacks, online selections and their policies as JSON.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "adaptive/task.hpp"
#include "io/json_value.hpp"

namespace lecam::io {

inline constexpr std::string_view knapsack_kind = "knapsack";
inline constexpr std::string_view selection_kind = "online_selection";

using PolicyProblem = std::variant<Knapsack, OnlineSelection>;

/// Throws InputError.
adaptive::Task task_of(const PolicyProblem& problem);

/// Not yet checked as a whole.
PolicyProblem read_policy_problem(const JsonValue& problem, const Watch& watch);

/// From a result file.
Policy read_policy(const JsonValue& file, const Watch& watch);

std::string problem_json(const adaptive::Task& task);

/// For comparison with a policy.
struct Yardsticks {
  std::optional<double> greedy;
  std::optional<double> prophet_bound;
};

std::string result_json(const Result<Policy>& result, const Yardsticks& yardsticks);

}  // namespace lecam::io
