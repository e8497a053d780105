// Rounds a continuous size so that the error of a long sum grows with the square of the cell, not with the cell.
//
// Method: let U be uniform on one cell. Rounding down finds a grid law Y such that Y + U is stochastically smaller
// than X + U; rounding up, one where it is larger. X + U has a unimodal density, as every named law has, so on each
// cell a tangent at one end bounds its distribution function. Y takes the mean-preserving law, moved to that tangent.
// Cost: a distribution function and a partial mean for each cell.
// Why it bounds: the order survives adding independent sizes, so one U serves a whole sum, in which other sizes may be
// rounded plainly. Rounded down, the true sum is at least sum(Y) + U less a cell; rounded up, at most sum(Y) + U.
#pragma once

#include "probability/grid_law.hpp"

namespace lecam {

/// Any other size is rounded plainly. A continuous one keeps the first cell past the ruler's limit.
GridLaw blur_size(const Size& size, const Ruler& ruler, const Grid& grid, Rounding rounding);

}  // namespace lecam
