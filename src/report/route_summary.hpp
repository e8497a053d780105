// Routes in words and tables, for a terminal.
#pragma once

#include <span>
#include <string>

#include "lecam/route.hpp"

namespace lecam::report {

/// The result has a path. `aligned` says that the edges' k-th samples were taken together.
std::string summary(const Route& problem, const Result<Selection>& result, bool aligned);

std::string summary(const Route& problem, const Evaluation<Selection>& evaluation);

/// A row for each query.
std::string summary(std::span<const Route> queries, std::span<const Result<Selection>> results);

}  // namespace lecam::report
