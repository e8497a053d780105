// The usual practice, for comparison: reserve a percentile of every item, and pack by first fit decreasing.
#pragma once

#include <cstddef>
#include <optional>

#include "lecam/packing.hpp"
#include "search/watch.hpp"

namespace lecam::packing {

/// Empty if the watch is overdue first.
std::optional<std::size_t> bins_by_percentile(const BinPacking& problem, double level, const Watch& watch);

}  // namespace lecam::packing
