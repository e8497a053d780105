// The policies of a few items, which the schemes at the true capacity try beside their own (Li and Yuan, sec:norelax).
//
// Method: the tree of all ways to start up to three of the jobs that earn most by themselves. It is not searched on
// discretised sizes, which cannot tell whether large items fit together; stored_policy.hpp finds its best policy.
// Cost: a sort, and a tree of constant size.
#pragma once

#include <optional>

#include "schemes/segments.hpp"

namespace lecam::schemes {

/// The task's order is free.
BlockTree few_items_tree(const adaptive::Task& task, std::optional<int> most_depth);

}  // namespace lecam::schemes
