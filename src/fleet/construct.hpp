// Builds a layout by first fit, one bin at a time.
//
// Method: pinned units go first, then what still fits of a start. Those bins are topped up. Each further bin is filled
// once for each type that is left, and keeps the type that holds most for its cost.
// Cost: a convolution for each item and type, and a bounded number of failed tries for each bin.
#pragma once

#include "fleet/cargo.hpp"
#include "packing/first_fit.hpp"

namespace lecam::fleet {

/// Places every unit, and keeps the pins and the numbers of bins. What fits nowhere goes where it breaks the risk or a
/// rule, so the layout may not hold. Throws Overdue if `pace` says to stop.
Layout construct(const Measures& measures, const Layout& start, packing::Order order, Pace& pace);

/// Gives bins the names under which the fewest units move, as far as a greedy matching can.
void rename_for_few_moves(const Rulebook& rules, Layout& layout);

}  // namespace lecam::fleet
