// From a block-adaptive tree to a policy that `next` can follow, and what that is really worth.
//
// Method: the paper runs a canonical policy on discretised sizes, and pays for the difference with spare capacity
// (lemma lm:policytransform). Here the tree's blocks and branches are kept, and the true room that is left picks the
// branch and the item of each group: its cancel time or its acceptance set. That is one backward induction over the
// tree, on a fine grid or on the few rooms that can occur, and can only do better than the canonical choices.
// Cost: the tree's draws x cells x outcomes.
// Why the value holds: adaptive/trace.hpp, on sizes that are exact or rounded up.
#pragma once

#include "adaptive/trace.hpp"
#include "schemes/segments.hpp"

namespace lecam::schemes {

/// The task's endless jobs may be repeated wherever the tree ends. Throws Overdue if the pace ends.
adaptive::Traced stored_policy(const adaptive::Task& task, const BlockTree& tree, double budget, const Options& options,
                               const Watch& watch, Pace& pace);

}  // namespace lecam::schemes
