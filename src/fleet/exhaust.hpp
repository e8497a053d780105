// Tries every layout of a small fleet.
//
// Method: depth first over the units, bulkiest first. Each joins an open bin, one of its named bins, or a new bin of
// each type. Overflows come from host_overflow.hpp, and are remembered by set and type.
// Cost: exponential in the units, so it has a budget.
// Why it bounds: cost, moves and overflow only grow along a branch, which is cut when it cannot beat the best layout or
// is proved to break the risk. A layout too close to the risk to be decided is not offered, but lowers the bound.
#pragma once

#include "fleet/cargo.hpp"
#include "fleet/ledger.hpp"

namespace lecam::fleet {

/// Returns whether it has seen everything, and so has proved its bound.
bool exhaust(const Measures& measures, Ledger& ledger, double budget, Pace& pace);

}  // namespace lecam::fleet
