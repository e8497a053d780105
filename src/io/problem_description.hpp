#pragma once

#include <string>
#include <vector>

#include "io/json_value.hpp"

namespace lecam::io {

/// For the first line of a summary: "a JSON cover problem of 3 items with 12 samples". Warns in `notes` of nodes
/// that look alike. Throws InputError or Overdue.
std::string describe_problem(const JsonValue& problem, const Watch& watch, std::vector<std::string>& notes);

}  // namespace lecam::io
