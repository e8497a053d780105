// The default method or one of the paper's schemes, as the command line asks.
#pragma once

#include <type_traits>

#include "cli/arguments.hpp"
#include "lecam/error.hpp"
#include "lecam/schemes.hpp"

namespace lecam::cli {

template <class Problem, class... Start>
auto solve_as_asked(const Arguments& arguments, const Problem& problem, const Options& options, const Start&... start) {
  if (!arguments.scheme) return solve(problem, options, start...);
  if (!arguments.solution.empty()) throw InputError("a scheme finds its own solution, and takes no --start");
  if constexpr (std::is_same_v<Problem, ChanceKnapsack>) {
    throw InputError("the paper has no scheme for the chance knapsack");
  } else {
    return solve_poisson(problem, *arguments.scheme, options);
  }
}

/// With the solution's file named in any error.
template <class Problem, class Solution>
auto evaluate_as_asked(const Arguments& arguments, const Problem& problem, const Solution& given,
                       const Options& options) {
  try {
    return evaluate(problem, given, options);
  } catch (const InputError& error) {
    throw InputError(arguments.solution + ": " + error.what());
  }
}

}  // namespace lecam::cli
