// Branch and bound for a best set, on any family.
//
// Method: heuristics first, then the branches of highest bound, a batch at a time so that the result does not depend on
// the number of threads. See set_branch.hpp for one branch.
// Cost: exponential at worst. It stops with a true bound when the time or its memory runs out.
// Why it bounds: every feasible set is in an open branch, or was set aside with a bound.
#pragma once

#include "utility/set_model.hpp"

namespace lecam::utility {

/// The standing has a set.
void search_sets(const SetInstance& instance, Standing& standing, Pace& pace);

}  // namespace lecam::utility
