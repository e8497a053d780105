// Dijkstra's algorithm, with weights asked for only where it goes. Cost: arcs x log(nodes).
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "structures/graph.hpp"

namespace lecam {

struct PathTree {
  Direction direction;
  std::vector<double> distance;  ///< Infinite for a node that was not settled.
  std::vector<int> arc;          ///< By which each node was reached.
  std::vector<int> order{};      ///< The settled nodes, nearest first.

  [[nodiscard]] bool reaches(int node) const { return std::isfinite(distance[node]); }

  /// The items between the root and a node that was reached, in travel order.
  [[nodiscard]] std::vector<int> path(const Graph& graph, int node) const {
    std::vector<int> items;
    for (; arc[node] >= 0; node = far_end(graph.arcs()[arc[node]], opposite(direction))) {
      items.push_back(graph.arcs()[arc[node]].item);
    }
    if (direction == Direction::forward) std::ranges::reverse(items);
    return items;
  }
};

/// Where a search may end early.
struct Reach {
  double radius = HUGE_VAL;
  int last_node = -1;
};

/// `weight` takes an Arc and is not negative; infinity closes the arc.
template <class Weight>
PathTree shortest_paths(const Graph& graph, int root, Direction direction, const Weight& weight, Reach reach = {}) {
  PathTree tree{direction, std::vector(graph.nodes(), HUGE_VAL), std::vector(graph.nodes(), -1)};
  std::vector<double> offered(graph.nodes(), HUGE_VAL);
  using Entry = std::pair<double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  queue.emplace(offered[root] = 0, root);
  while (!queue.empty()) {
    const auto [distance, node] = queue.top();
    queue.pop();
    if (tree.reaches(node)) continue;
    tree.distance[node] = distance;
    tree.order.push_back(node);
    if (node == reach.last_node) break;
    for (const int position : graph.leaving(node, direction)) {
      const Arc& arc = graph.arcs()[position];
      const int next = far_end(arc, direction);
      if (offered[next] <= distance) continue;
      if (const double further = distance + weight(arc); further < offered[next] && further <= reach.radius) {
        queue.emplace(offered[next] = further, next);
        tree.arc[next] = position;
      }
    }
  }
  return tree;
}

}  // namespace lecam
