// Chosen sets in words and tables, for a terminal.
#pragma once

#include <string>

#include "lecam/packing.hpp"
#include "lecam/sets.hpp"

namespace lecam::report {

/// The result has a set. `aligned` says that the items' k-th samples were taken together.
std::string summary(const SetProblem& problem, const Result<Selection>& result, bool aligned);
std::string summary(const SetProblem& problem, const Evaluation<Selection>& evaluation);

std::string summary(const ChanceKnapsack& problem, const Result<Selection>& result);
std::string summary(const ChanceKnapsack& problem, const Evaluation<Selection>& evaluation);

}  // namespace lecam::report
