// What makes a packing problem valid, and a bin feasible.
#pragma once

#include <cstddef>

#include "lecam/packing.hpp"

namespace lecam::packing {

/// Throws InputError.
void validate(const BinPacking& problem);
void validate(const ChanceKnapsack& problem);

/// The largest overflow probability that a bin may have.
inline double allowed_risk(const BinPacking& problem) { return problem.risk + 1e-12; }

/// How many rows are replayed: 0 under Model::independent, or if all sizes are certain.
std::size_t replayed_rows(const BinPacking& problem);

}  // namespace lecam::packing
