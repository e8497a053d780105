// Builds a packing by first fit, one bin at a time.
//
// The headroom that a bin needs grows more slowly than its variance, so bursty items are cheapest together: the orders
// below put like items next to each other. Where trying every item on every bin would take too long, a tree over the
// means skips to the next item that is small enough.
// Cost: a convolution for each item, and a bounded number of failed tries for each bin.
#pragma once

#include <cstdint>
#include <vector>

#include "packing/instance.hpp"
#include "search/pace.hpp"

namespace lecam::packing {

enum class Order : std::uint8_t { burstiest_first, largest_first };

std::vector<int> sorted_items(const Instance& instance, std::vector<int> items, Order order);

/// Always packs every item: once `pace` says to stop, the rest go by their peaks.
Bins first_fit(const Instance& instance, const std::vector<int>& items, Pace& pace);

/// Keeps of `bins`, which need not be feasible or complete, what fits, and packs the remaining items too.
Bins complete(const Instance& instance, const std::vector<std::vector<int>>& bins, Pace& pace);

}  // namespace lecam::packing
