// A fleet's placement in words and tables, for a terminal.
#pragma once

#include <span>
#include <string>

#include "lecam/fleet.hpp"

namespace lecam::report {

/// The result has a solution.
std::string summary(const Fleet& problem, const Result<Placement>& result);

std::string summary(const Fleet& problem, const Evaluation<Placement>& evaluation);

/// A row for each risk.
std::string trade_off_table(const Fleet& problem, std::span<const double> risks,
                            std::span<const Result<Placement>> results);

}  // namespace lecam::report
