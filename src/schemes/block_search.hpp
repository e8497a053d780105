// The search over block-adaptive trees (Li and Yuan, "Finding a Nearly Optimal Block-Adaptive Policy" and
// sec:SKCRC_DP).
//
// Method: the paper fixes a tree and the signatures of its blocks, and then asks which can be filled. This goes from
// the leaves up instead, over just the signatures that the blocks left can give. Subtrees with the same blocks left and
// the same room are one state, so no group is used twice on a path. A state chooses among the first `width` kinds that
// have not been given up; at full width, every tree of these blocks is covered.
// Cost: states x the items of `width` groups x cells x sizes, with states exponential in the width.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "schemes/blocks.hpp"

namespace lecam::schemes {

/// Any canonical policy, as a table. Stock 0 is the start, and steps lead to later stocks.
struct CanonicalPolicy {
  struct Step {
    const Canonical* use;  ///< Null to pass on.
    const Draws* draws;
    std::size_t next;
  };

  struct Stock {
    std::vector<Step> steps;              ///< Empty at a leaf.
    std::vector<std::uint32_t> chosen{};  ///< By room.
    std::vector<double> worths{};
  };

  std::vector<Stock> stocks;
};

struct TreeShape {
  std::size_t width;
  std::optional<int> depth{};
  bool is_selection = false;
};

/// The widest whose search takes at most this work, or 1.
std::size_t affordable_width(const std::vector<BlockKind>& kinds, std::int32_t last, TreeShape shape, double work);

/// It points into `kinds`. Throws Overdue if the pace ends.
CanonicalPolicy best_block_tree(const std::vector<BlockKind>& kinds, std::int32_t last, const TreeShape& shape,
                                Pace& pace);

}  // namespace lecam::schemes
