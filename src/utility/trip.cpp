#include "utility/trip.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "text/text.hpp"

namespace lecam::utility {

Trip::Trip(const Route& route)
    : network(route.network.data()),
      source(network.nodes.require(route.source, "node")),
      target(network.nodes.require(route.target, "node")) {}

std::optional<Set> Trip::least_mean_path() const {
  if (auto path = lightest_path(
          [&](int edge) { return network.moments[edge].never > 0 ? HUGE_VAL : network.moments[edge].mean; }))
    return path;
  return lightest_path([&](int edge) {
    const Moments& moments = network.moments[edge];
    return std::min(moments.never, 1e3) + 1e-16 * std::log1p(std::min(moments.mean, 1e300));
  });
}

std::vector<int> Trip::nodes_along(const Set& path) const {
  std::vector<int> nodes = {source};
  for (const int item : path) {
    const Edge& edge = network.edges[item];
    const std::string_view here = network.nodes.all()[nodes.back()];
    if (edge.from != here && (network.directed || edge.to != here)) break;
    nodes.push_back(*network.nodes.find(edge.from == here ? edge.to : edge.from));
  }
  return nodes;
}

std::string Trip::fault_in(const Set& path) const {
  const std::vector<int> nodes = nodes_along(path);
  const auto name = [&](int node) { return quote(network.nodes.all()[node]); };
  if (nodes.size() <= path.size()) {
    return fmt::format("the edge {} does not leave {}", quote(network.edges[path[nodes.size() - 1]].id),
                       name(nodes.back()));
  }
  if (nodes.back() != target) return fmt::format("the path ends at {}, not at {}", name(nodes.back()), name(target));
  std::unordered_set<int> seen;
  for (const int node : nodes) {
    if (!seen.insert(node).second) return fmt::format("the path comes to {} twice", name(node));
    if (node != source && node != target && network.closed[node]) return fmt::format("no path may pass {}", name(node));
  }
  return {};
}

}  // namespace lecam::utility
