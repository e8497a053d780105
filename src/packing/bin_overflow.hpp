// A bin's overflow probability, from the problem's own numbers and nothing that a search has prepared.
//
// Method: probability/overflow.hpp for independent sizes. The replay adds each row up in exact decimals; where samples
// are missing, the row counts with the probability that independent draws for them make it overflow.
// Cost: the given accuracy's work, plus items x rows.
#pragma once

#include <span>
#include <vector>

#include "lecam/packing.hpp"
#include "probability/overflow.hpp"

namespace lecam::packing {

/// Under Model::both, the larger of the two. `items` are positions in `problem.items`.
Bracket bin_overflow(const BinPacking& problem, std::span<const int> items, const Accuracy& accuracy);

/// The replay, row by row. Each size has `rows` samples, or is certain.
std::vector<Bracket> row_overflows(std::span<const Size> sizes, std::size_t rows, double capacity,
                                   const Accuracy& accuracy);
Bracket average(std::span<const Bracket> rows);

/// The bin as a result shows it.
Bin describe_bin(const BinPacking& problem, std::span<const int> items, double overflow);

}  // namespace lecam::packing
