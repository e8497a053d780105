// The test of feasibility for a list of configurations (Li and Yuan, section sec:bp_alg and prop:bp_LP).
//
// Method: heavy items fill their types' places. A linear program assigns the light items so that each bin's signature
// is at most its configuration's, stretched as little as possible. In a basic solution at most (light sizes x bins)
// items are split, and each bin takes at most (light sizes) of those whole.
// Cost: one program for every few bins, with a row for each distinct light item of theirs.
#pragma once

#include <vector>

#include "schemes/configurations.hpp"

namespace lecam::schemes {

/// The items of each bin. Every item is in one. Throws Overdue if the pace ends.
std::vector<Set> schedule(const Discretised& items, const std::vector<Piece>& pieces,
                          const std::vector<Configuration>& configurations, Pace& pace);

}  // namespace lecam::schemes
