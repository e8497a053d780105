#include "utility/corridor.hpp"

#include <algorithm>
#include <utility>

namespace lecam::utility {
namespace {

Corridor renumbered(std::vector<Arc> arcs, int nodes, std::pair<int, int> ends, std::span<const Size> sizes) {
  std::vector<int> node_at(nodes, -1);
  std::vector<int> item_at(sizes.size(), -1);
  node_at[ends.first] = Corridor::source;
  node_at[ends.second] = Corridor::target;
  int count = 2;
  Corridor corridor;
  for (Arc& arc : arcs) {
    for (int* end : {&arc.from, &arc.to}) {
      if (node_at[*end] < 0) node_at[*end] = count++;
      *end = node_at[*end];
    }
    if (item_at[arc.item] < 0) {
      item_at[arc.item] = static_cast<int>(corridor.edges.size());
      corridor.edges.push_back(arc.item);
      corridor.sizes.push_back(sizes[arc.item]);
    }
    arc.item = item_at[arc.item];
  }
  corridor.graph = Graph(count, std::move(arcs));
  return corridor;
}

/// The payoff above `past` that a path must exceed to be kept.
double needed_surplus(const Standing& standing) {
  return std::max(standing.floor() - standing.payoff().past(),
                  std::min(standing.cutoff() - standing.payoff().past(), 1e-13));
}

/// Keeps every arc that leads anywhere.
Corridor whole_network(const Trip& trip) {
  const auto free = [](int) { return 0.0; };
  const PathTree from_source = trip.tree(Direction::forward, free);
  const PathTree to_target = trip.tree(Direction::backward, free);
  std::vector<Arc> arcs;
  std::ranges::copy_if(trip.network.graph.arcs(), std::back_inserter(arcs), [&](const Arc& arc) {
    return trip.allows(arc) && from_source.reaches(arc.from) && to_target.reaches(arc.to);
  });
  return renumbered(std::move(arcs), trip.network.graph.nodes(), {trip.source, trip.target}, trip.network.sizes);
}

}  // namespace

Corridor Corridor::narrowed(const std::vector<Arc>& kept, double bound_on_the_rest) const {
  Corridor narrow = renumbered(kept, graph.nodes(), {source, target}, sizes);
  for (int& edge : narrow.edges) edge = edges[edge];
  narrow.outside = std::max(outside, bound_on_the_rest);
  return narrow;
}

Corridor find_corridor(const Trip& trip, Standing& standing, Pace& pace) {
  const Payoff& payoff = standing.payoff();
  const Graph& graph = trip.network.graph;
  if (needed_surplus(standing) <= 0) return whole_network(trip);
  for (int attempt = 0;; ++attempt) {
    const double share = needed_surplus(standing) / (payoff.top() - payoff.past());
    const double tilt =
        std::sqrt(-2 * std::log(std::clamp(share, 1e-4, 0.999))) / standing.spread_of_best(trip.network.moments);
    const double scale = payoff.chernoff_scale(tilt);
    const auto radius = [&] { return scale - std::log(needed_surplus(standing)) + 1e-12 * (1 + std::abs(scale)); };
    std::vector<double> weights(trip.network.edges.size(), -1);
    const auto weight = [&](int edge) {
      return weights[edge] >= 0 ? weights[edge] : weights[edge] = tilted_weight(trip.network.moments[edge], tilt);
    };
    const PathTree to_target = trip.tree(Direction::backward, weight, {.radius = radius()});
    pace.spend(400 * static_cast<double>(to_target.order.size()));
    const double before = needed_surplus(standing);
    if (to_target.reaches(trip.source)) standing.consider(to_target.path(graph, trip.source), pace);
    if (needed_surplus(standing) > 3 * before && attempt < 3 && pace.going()) continue;

    const auto detour = [&](const Arc& arc) {
      if (!trip.allows(arc) || !to_target.reaches(arc.to) || !to_target.reaches(arc.from)) return HUGE_VAL;
      return std::max(0.0, weight(arc.item) + to_target.distance[arc.to] - to_target.distance[arc.from]);
    };
    const double longest_detour = radius() - to_target.distance[trip.source];
    const PathTree near = shortest_paths(graph, trip.source, Direction::forward, detour, {.radius = longest_detour});
    std::vector<Arc> arcs;
    for (const int node : near.order) {
      for (const int position : graph.leaving(node)) {
        const Arc& arc = graph.arcs()[position];
        if (near.distance[node] + detour(arc) <= longest_detour) arcs.push_back(arc);
      }
    }
    Corridor corridor = renumbered(std::move(arcs), graph.nodes(), {trip.source, trip.target}, trip.network.sizes);
    corridor.outside = payoff.past() + needed_surplus(standing);
    return corridor;
  }
}

}  // namespace lecam::utility
