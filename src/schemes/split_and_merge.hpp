// Restores a risk that some bins exceed (Li and Yuan, algorithm algo:bp_norelax).
//
// Method: such a bin is split into its items, and parts are merged while any two keep the risk together. Merging the
// longest run of items first, found by bisection, needs few tests. The last parts of all bins are then merged too.
// The tests are the proved brackets of probability/overflow.hpp, where the paper samples.
// Cost: a logarithmic number of overflow probabilities for each part.
// What it keeps: if four parts were left, two disjoint pairs would each exceed the risk p, and the bin 2p - p^2. So a
// bin below that gives at most three.
#pragma once

#include <span>
#include <vector>

#include "lecam/size.hpp"
#include "structures/family.hpp"

namespace lecam::schemes {

struct CheckedBin {
  Set items;
  double overflow;  ///< An upper bound.
};

/// Each item keeps the risk alone. Throws Overdue if the pace ends.
std::vector<CheckedBin> split_and_merge(std::span<const Size> sizes, const std::vector<Set>& bins, double capacity,
                                        double risk, Pace& pace);

}  // namespace lecam::schemes
