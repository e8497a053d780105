// Lower bounds from weights of which no feasible bin holds more than 1.
//
// Independent sizes, cut off at M: add a feasible bin's items one by one until it overflows. Each is reached with
// probability at least 1 - p, and the total reached is at most C, or C + M with probability p. So by Wald's identity
// the bin's mean load is at most (C + pM) / (1 - p).
//
// Replayed rows: among any k rows a feasible bin overflows in at most a, so over the other k - a its average load is at
// most C. Each item adds at least the average of its own k - a least values there.
//
// Certain parts: the least values of a bin's items fit together.
//
// Each set of weights then gives Martello and Toth's bound L2, in which nothing of weight t or more shares a bin with
// an item above 1 - t.
// Cost: a few passes over the atoms and rows, and a sort of the types for each.
#pragma once

#include <vector>

#include "packing/instance.hpp"
#include "search/watch.hpp"

namespace lecam::packing {

struct VolumeBound {
  double bins = 0;              ///< Not rounded.
  std::vector<double> weights;  ///< By type; those that gave it.
};

/// The bound L2, not rounded. `weights` are by type.
double bins_for_weights(const Instance& instance, const std::vector<double>& weights);

/// The risk is below 1. Tries fewer weights once the watch expires.
VolumeBound volume_bound(const Instance& instance, int threads, const Watch& watch);

/// Rounds a bound up, but never across a whole number that floating-point error could have passed.
int whole_bins(double bound);

}  // namespace lecam::packing
