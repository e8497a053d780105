// One query on a network, and the deterministic paths that serve it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "structures/shortest_paths.hpp"
#include "utility/network_data.hpp"
#include "utility/standing.hpp"

namespace lecam::utility {

struct Trip {
  /// Throws InputError for an unknown node.
  explicit Trip(const Route& route);

  /// Whether a simple path from the source to the target might use this arc.
  [[nodiscard]] bool allows(const Arc& arc) const {
    return arc.to != source && arc.from != target && (arc.from == source || !network.closed[arc.from]);
  }

  /// From the source or to the target. `weight` takes an edge's position.
  template <class Weight>
  [[nodiscard]] PathTree tree(Direction direction, Weight weight, Reach reach = {}) const {
    return shortest_paths(
        network.graph, direction == Direction::forward ? source : target, direction,
        [&](const Arc& arc) { return allows(arc) ? weight(arc.item) : HUGE_VAL; }, reach);
  }

  template <class Weight>
  [[nodiscard]] std::optional<Set> lightest_path(Weight weight, double radius = HUGE_VAL) const {
    const PathTree found = tree(Direction::forward, weight, {.radius = radius, .last_node = target});
    return found.reaches(target) ? std::optional(found.path(network.graph, target)) : std::nullopt;
  }

  /// If every mean is infinite, the path most likely to finish at all. Empty if there is no path.
  [[nodiscard]] std::optional<Set> least_mean_path() const;

  /// Why these edges, in this order, are not a simple path of this trip; empty if they are one.
  [[nodiscard]] std::string fault_in(const Set& path) const;

  /// Of such a path.
  [[nodiscard]] std::vector<int> nodes_along(const Set& path) const;

  const detail::NetworkData& network;
  int source;
  int target;
};

}  // namespace lecam::utility
