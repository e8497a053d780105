// Turns any canonical policy into a block-adaptive one (Li and Yuan, section sec:SKCRC_blockadaptive).
//
// Method: from each state, follow the policy for as long as all sizes would be 0. The segment ends before its activity
// gets too large, or before an outcome would be followed by a subtree of a different worth. Its items form one block,
// which goes on where its last item would have.
// Cost: states x the length of a segment x its sizes.
// What it keeps: every path uses the items of some path of the policy, so groups and orders hold. Each size that is
// not 0 costs at most the tolerance, and the rest of its segment needs extra room.
#pragma once

#include <set>
#include <vector>

#include "schemes/block_search.hpp"

namespace lecam::schemes {

struct Block {
  Draws draws;  ///< Empty to pass on.
  std::size_t next;

  auto operator<=>(const Block&) const = default;
};

/// For each stock, the blocks that are started from it in some room.
using BlockTree = std::vector<std::set<Block>>;

/// Throws Overdue if the pace ends.
BlockTree in_segments(const CanonicalPolicy& policy, double most_activity, double tolerance, Pace& pace);

}  // namespace lecam::schemes
