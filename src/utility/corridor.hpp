// The part of a network that a better path could use.
//
// Method: under the weights of probability/moments.hpp, the lightest path through an arc bounds what any path through
// it earns (Chernoff). The tilt is the one that would cut most if totals were normal.
// Cost: two runs of Dijkstra's algorithm over the part that is kept, and more while they find better paths.
#pragma once

#include <vector>

#include "utility/trip.hpp"

namespace lecam::utility {

struct Corridor {
  Graph graph;  ///< With its own numbers for nodes and items. The source is 0 and the target is 1.
  std::vector<int> edges{};
  std::vector<Size> sizes{};
  double outside = -HUGE_VAL;  ///< No path that leaves the corridor is worth more.

  static constexpr int source = 0;
  static constexpr int target = 1;

  /// With only these arcs.
  [[nodiscard]] Corridor narrowed(const std::vector<Arc>& kept, double bound_on_the_rest) const;
};

/// The source is not the target, and the standing has a path. Offers it the paths that turn up.
Corridor find_corridor(const Trip& trip, Standing& standing, Pace& pace);

}  // namespace lecam::utility
