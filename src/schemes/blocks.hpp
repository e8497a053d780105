// Blocks and their signatures (Li and Yuan, "Block-Adaptive Policies" and lemma lm:blockreplacement).
//
// Method: a heavy group is a block by itself. Light groups, in falling order of profit for their size, fill blocks up
// to a total activity. Such a block is valued by its signature alone: its size is the compound Poisson law, and each
// profit counts where the items before it leave room. It has one item from each group for each price of capacity.
// Blocks with the same rounded signatures are of one kind, and are counted together.
// Cost: linear in the groups' items, and a compound Poisson law for each block and price.
#pragma once

#include <vector>

#include "lecam/result.hpp"
#include "schemes/item_groups.hpp"
#include "search/pace.hpp"

namespace lecam::schemes {

/// Positions of pools, with repeats.
using Draws = std::vector<int>;

struct BlockKind {
  Group uses;
  std::vector<Draws> blocks;
};

struct BlockRules {
  double epsilon;
  double optimum;  ///< Within a constant factor.
  double heavy;    ///< The activity above which an item is heavy.
  double block_activity;
  double signature_step;
};

/// The block of these items, by its signature.
Canonical by_signature(std::span<const Canonical* const> items, std::int32_t last);

/// In a fixed order, or else the most profitable for their size first. Draws that no run is likely to reach are left
/// out. Writes the counts and error terms. The task has no endless jobs. Throws Overdue if the pace ends.
std::vector<BlockKind> block_kinds(const adaptive::Task& task, const CanonicalGrid& grid, const BlockRules& rules,
                                   SchemeReport& report, Pace& pace);

}  // namespace lecam::schemes
