// A lower bound on the bins of a whole fleet, from figures that its shards compute apart.
//
// Method: weigh each item in many ways, each of which gives no feasible bin more than 1. A way depends only on the
// capacity, the risk and the survey, which are the same for all shards, and never on the other items of a shard.
// Why it bounds: for each way, the fleet's total weight is the sum of its shards', and no packing has fewer bins than
// that, however it mixes the shards. (The shards' own bounds do not add up: each weighs its items in its own way.)
// The ways are those of packing/volume_bound.hpp, each under Martello and Toth's rounding for fixed thresholds t:
// a weight above 1 - t counts as 1, and one below t as 0.
// Cost: a few passes over each item's atoms and rows.
#pragma once

#include <vector>

#include "lecam/packing.hpp"

namespace lecam::python {

/// What is seen of a shard before the ways are fixed. The bound is true for any survey, and good for the fleet's own.
struct Survey {
  double largest = 0;                ///< Of the sizes, cut off at the capacity.
  std::vector<double> row_totals{};  ///< Of the rows that are replayed.
};

Survey survey_of(const BinPacking& shard);

/// The shard's total weight in each way.
std::vector<double> total_weights(const BinPacking& shard, const Survey& fleet);

}  // namespace lecam::python
