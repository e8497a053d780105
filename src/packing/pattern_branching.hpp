// Decides whether a number of bins is enough, by branch and bound over a complete list of patterns.
//
// Method: solve the linear program over the list, and branch on how often a pattern is used.
// Cost: exponential at worst; quick where the list is short, as it is when the root bound is close to the number.
// Why it bounds: a node is closed only by a Lagrangian bound, recomputed here from the dual prices.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "packing/pattern_search.hpp"
#include "search/pace.hpp"

namespace lecam::packing {

struct Branching {
  std::vector<Pattern> cover{};  ///< At most the wanted number of patterns that meet the demand, if any were found.
  bool impossible = false;       ///< Proved.
};

Branching branch_on_patterns(const std::vector<Pattern>& patterns, std::span<const int> demand, int bins, Pace& pace);

}  // namespace lecam::packing
