#include "structures/lemon.hpp"

#include <lemon/matching.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>

namespace lecam {
namespace {

using lemon::SmartGraph;
using Weight = long long;  // LEMON knows that this type needs no tolerance
using Weights = SmartGraph::EdgeMap<Weight>;

struct LemonGraph {
  LemonGraph(int nodes, const std::vector<WeightedEdge>& edges, Weight sign) {
    graph.reserveNode(nodes);
    graph.reserveEdge(static_cast<int>(edges.size()));
    for (int node = 0; node < nodes; ++node) graph.addNode();
    for (const WeightedEdge& edge : edges) {
      weights[graph.addEdge(SmartGraph::nodeFromId(edge.a), SmartGraph::nodeFromId(edge.b))] = sign * edge.weight;
    }
  }

  SmartGraph graph;
  Weights weights{graph};
};

template <class Algorithm>
std::vector<bool> sides_from(const Algorithm& algorithm, const SmartGraph& graph) {
  SmartGraph::NodeMap<bool> side(graph, false);
  algorithm.minCutMap(side);
  std::vector<bool> sides;
  for (int node = 0; node < graph.nodeNum(); ++node) sides.push_back(side[SmartGraph::nodeFromId(node)]);
  return sides;
}

}  // namespace

std::optional<PricedMatching> lightest_perfect_matching(int nodes, const std::vector<WeightedEdge>& edges) {
  if (nodes == 0) return PricedMatching{};
  using Algorithm = lemon::MaxWeightedPerfectMatching<SmartGraph, Weights>;
  const LemonGraph input(nodes, edges, -1);
  Algorithm algorithm(input.graph, input.weights);
  if (!algorithm.run()) return std::nullopt;
  PricedMatching matching;
  for (int edge = 0; edge < input.graph.edgeNum(); ++edge) {
    if (algorithm.matching(SmartGraph::edgeFromId(edge))) matching.edges.push_back(edge);
  }
  for (int node = 0; node < nodes; ++node) {
    matching.prices.push_back(-static_cast<double>(algorithm.nodeValue(SmartGraph::nodeFromId(node))) /
                              Algorithm::dualScale);
  }
  for (int k = 0; k < algorithm.blossomNum(); ++k) {
    PricedMatching::Blossom blossom{{}, static_cast<double>(algorithm.blossomValue(k)) / Algorithm::dualScale};
    for (Algorithm::BlossomIt node(algorithm, k); node != lemon::INVALID; ++node) {
      blossom.nodes.push_back(SmartGraph::id(SmartGraph::Node(node)));
    }
    matching.blossoms.push_back(blossom);
  }
  return matching;
}

std::vector<bool> lightest_cut(int nodes, const std::vector<WeightedEdge>& edges) {
  const LemonGraph input(nodes, edges, 1);
  lemon::NagamochiIbaraki<SmartGraph, Weights> algorithm(input.graph, input.weights);
  algorithm.run();
  return sides_from(algorithm, input.graph);
}

std::vector<bool> lightest_cut_between_first_two(int nodes, const std::vector<WeightedEdge>& edges) {
  const LemonGraph input(nodes, edges, 1);
  lemon::Preflow<SmartGraph, Weights> algorithm(input.graph, input.weights, SmartGraph::nodeFromId(0),
                                                SmartGraph::nodeFromId(1));
  algorithm.runMinCut();
  return sides_from(algorithm, input.graph);
}

}  // namespace lecam
