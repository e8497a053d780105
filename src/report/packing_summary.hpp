// A packing in words and a table, for a terminal.
#pragma once

#include <string>

#include "lecam/packing.hpp"
#include "search/watch.hpp"

namespace lecam::report {

/// The result has a solution.
std::string summary(const BinPacking& problem, const Result<Packing>& result, const Watch& watch);

std::string summary(const BinPacking& problem, const Evaluation<Packing>& evaluation);

}  // namespace lecam::report
