// Bounds all paths of a corridor in one pass, for a falling payoff, where best-first search would drown in near ties.
//
// Method: the beginnings of paths advance in order of their mean time, each with its distribution function. Those that
// cannot beat the best path are set aside. Two that wait at one node merge into their pointwise maximum if that raises
// the bound by little. One that an earlier one covers, up to a tiny margin, is dropped.
// Cost: a convolution for each label and arc. Only labels near the front are kept in memory.
// Why it bounds: at each of its nodes, a path's true distribution function lies below some label's, but for the
// margins. A merged label may be no path's at all, so paths are weighed afresh.
#pragma once

#include <optional>

#include "utility/route_bounds.hpp"

namespace lecam::utility {

/// A merge may raise a bound by about `looseness`. Empty if the pace or the memory ends first.
std::optional<double> sweep_labels(const Corridor& corridor, const RouteBounds& bounds, Standing& standing,
                                   double looseness, Pace& pace);

}  // namespace lecam::utility
