// A packing in words and a table, for a terminal.
#pragma once

#include <string>

#include "lecam/packing.hpp"
#include "search/watch.hpp"

namespace lecam::report {

/// Of a table in a summary.
inline constexpr std::size_t most_rows = 200;

std::string_view model_in_words(Model model);

/// As many as fit on part of a line.
std::string first_ids(const std::vector<std::string>& ids);

/// The result has a solution.
std::string summary(const BinPacking& problem, const Result<Packing>& result, const Watch& watch);

std::string summary(const BinPacking& problem, const Evaluation<Packing>& evaluation);

}  // namespace lecam::report
