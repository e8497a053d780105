// What a traveller who may change route at every node can expect, by node and by the cells that are left.
//
// Method: label-correcting sweeps from below, nearest nodes first. A node passes on only the stretch of its curve that
// rose by more than a tolerance, and keeps only the cells between hopeless and certain. Zero-time cycles need no care,
// since going round one raises nothing.
// Cost: a few convolutions for each arc. Nodes with no neighbour in common take their turns on several threads.
// Why it bounds: the traveller could follow any fixed path. Each arc's inequality holds up to the tolerance, and a
// simple path has fewer arcs than the graph has nodes, so a path is worth at most the table and `error` more.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "search/pace.hpp"
#include "structures/graph.hpp"
#include "utility/curve.hpp"

namespace lecam::utility {

struct TablePlan {
  const Graph& graph;
  std::span<const GridLaw> laws;
  Direction direction;                      ///< In which the sweeps spread from the first node of `order`.
  std::span<const int> order;               ///< The nodes to sweep, roughly nearest first.
  std::span<const std::int64_t> most_left;  ///< By node. A curve goes on flat from there.
  double error;
  int threads;
};

/// `start` is the first node's curve: rising, from 0. So are the others. Empty if the pace ends first.
/// Throws std::bad_alloc if the table would hold more than `most_cells`.
std::optional<std::vector<Curve>> adaptive_table(const TablePlan& plan, const Curve& start, std::size_t most_cells,
                                                 Pace& pace);

}  // namespace lecam::utility
