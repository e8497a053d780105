// Perfect matchings, by Edmonds' algorithm.
//
// Stages: any other matching differs from the lightest by alternating cycles, on which each matched edge hands over to
// the next edge. So each matched edge is a stage, with the edges at its ends as options; in a bipartite component one
// end is enough. Shifts are the dual prices, whose sum is the same for every matching, or less through blossoms.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "structures/families.hpp"
#include "structures/lemon.hpp"
#include "text/text.hpp"

namespace lecam {
namespace {

/// The free edges between the nodes that are still unmatched.
struct Remainder {
  int nodes = 0;
  std::vector<WeightedEdge> edges{};
  Set items{};
};

class MatchingStages {
 public:
  /// `units` is the number of units in one whole weight.
  MatchingStages(const Remainder& rest, PricedMatching matching, double units)
      : rest_(rest), matching_(std::move(matching)), units_(units), rebates_(rest.edges.size()), at_(rest.nodes) {
    for (int edge = 0; edge < std::ssize(rest.edges); ++edge) {
      at_[rest.edges[edge].a].push_back(edge);
      at_[rest.edges[edge].b].push_back(edge);
    }
  }

  Stages build() {
    Stages stages;
    for (const PricedMatching::Blossom& blossom : matching_.blossoms) stages.constant -= grant_rebate(blossom);
    for (int pass = 0; pass < 8; ++pass) centre_prices();
    std::vector<std::int64_t> prices;
    for (const double price : matching_.prices) stages.constant += prices.emplace_back(std::llround(price * units_));

    Components sides(rest_.nodes);
    for (const WeightedEdge& edge : rest_.edges) sides.join(edge.a, edge.b, true);
    std::vector<bool> has_odd_cycle(rest_.nodes);
    for (const WeightedEdge& edge : rest_.edges) {
      if (sides.find(edge.a).side == sides.find(edge.b).side) has_odd_cycle[sides.find(edge.a).root] = true;
    }
    for (const int matched : matching_.edges) {
      Set edges;
      for (const int node : {rest_.edges[matched].a, rest_.edges[matched].b}) {
        const auto [root, side] = sides.find(node);
        if (side || has_odd_cycle[root]) edges.insert(edges.end(), at_[node].begin(), at_[node].end());
      }
      std::ranges::sort(edges);
      edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
      std::vector<Option>& stage = stages.options.emplace_back();
      for (const int edge : edges) {
        stage.push_back(
            {rest_.items[edge], rebates_[edge] - prices[rest_.edges[edge].a] - prices[rest_.edges[edge].b]});
      }
    }
    return stages;
  }

 private:
  /// Returns the most that a matching can collect of it.
  std::int64_t grant_rebate(const PricedMatching::Blossom& blossom) {
    const std::int64_t rebate = std::max<std::int64_t>(0, std::llround(blossom.rebate * units_));
    std::vector<bool> inside(rest_.nodes);
    for (const int node : blossom.nodes) {
      for (const int edge : at_[node])
        rebates_[edge] += inside[rest_.edges[edge].a] || inside[rest_.edges[edge].b] ? rebate : 0;
      inside[node] = true;
    }
    return rebate * (std::ssize(blossom.nodes) / 2);
  }

  /// The algorithm's prices leave many other edges tight, which would be free options. This evens out the slack.
  void centre_prices() {
    std::vector<double>& prices = matching_.prices;
    const auto least_slack = [&](int node, int partner) {
      double least = HUGE_VAL;
      for (const int position : at_[node]) {
        const WeightedEdge& edge = rest_.edges[position];
        if (edge.a == partner || edge.b == partner) continue;
        const double rebate = static_cast<double>(rebates_[position]) / units_;
        least = std::min(least, static_cast<double>(edge.weight) + rebate - prices[edge.a] - prices[edge.b]);
      }
      return least;
    };
    for (const int matched : matching_.edges) {
      const auto [a, b, weight] = rest_.edges[matched];
      const double farthest = std::abs(static_cast<double>(weight)) / 4;
      const double move = (least_slack(a, b) - least_slack(b, a)) / 2;
      if (std::isnan(move)) continue;
      prices[a] += std::clamp(move, -farthest, farthest);
      prices[b] -= std::clamp(move, -farthest, farthest);
    }
  }

  const Remainder& rest_;
  PricedMatching matching_;
  double units_;
  std::vector<std::int64_t> rebates_;
  std::vector<Set> at_;
};

class Matchings : public Family {
 public:
  explicit Matchings(Multigraph graph) : graph_(std::move(graph)) {}

  [[nodiscard]] std::optional<Lightest> lightest(const Query& query, Pace& pace) const override {
    Lightest found{.items = items_with(Fate::in, query.fates)};
    std::vector<int> number(graph_.nodes.size(), 0);
    for (const int item : found.items) {
      for (const int node : {graph_.ends[item].first, graph_.ends[item].second}) {
        if (std::exchange(number[node], -1) < 0) return std::nullopt;
      }
    }
    Remainder rest;
    for (int& node : number) node = node < 0 ? node : rest.nodes++;
    const WholeWeights weights(query);
    for (const int item : items_with(Fate::free, query.fates)) {
      const WeightedEdge edge{number[graph_.ends[item].first], number[graph_.ends[item].second], weights.of[item]};
      if (edge.a < 0 || edge.b < 0 || edge.a == edge.b) continue;
      rest.edges.push_back(edge);
      rest.items.push_back(item);
    }
    pace.spend_or_stop(1e4 + 600 * static_cast<double>(rest.edges.size()));
    std::optional<PricedMatching> matching = lightest_perfect_matching(rest.nodes, rest.edges);
    if (!matching) return std::nullopt;
    for (const int edge : matching->edges) found.items.push_back(rest.items[edge]);
    found.least = weights.least(query, found.items);
    if (query.unit > 0) found.stages = MatchingStages(rest, std::move(*matching), weights.step / query.unit).build();
    return found;
  }

  [[nodiscard]] std::string noun() const override { return "perfect matching"; }

  [[nodiscard]] std::string why_empty() const override {
    const int nodes = graph_.nodes.size();
    if (nodes % 2 == 1) return fmt::format("the graph has an odd number of nodes, {}", nodes);
    Components components(nodes);
    for (const auto& [a, b] : graph_.ends) components.join(a, b);
    for (int node = 0; node < nodes; ++node) {
      if (components.size_of(node) % 2 == 0) continue;
      return fmt::format("the part of the graph around {} has an odd number of nodes, {}",
                         quote(graph_.nodes.all()[node]), components.size_of(node));
    }
    return "the graph has no perfect matching: some nodes have too few partners between them";
  }

 private:
  Multigraph graph_;
};

}  // namespace

std::unique_ptr<Family> perfect_matchings(Multigraph graph) { return std::make_unique<Matchings>(std::move(graph)); }

}  // namespace lecam
