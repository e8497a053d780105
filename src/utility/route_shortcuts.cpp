#include "utility/route_shortcuts.hpp"

#include <algorithm>

#include "structures/budgeted_path.hpp"

namespace lecam::utility {
namespace {

constexpr double float_room = 1 + 1e-12;

/// By node, of the tree's path to it.
std::vector<Moments> totals_along(const Trip& trip, const PathTree& tree) {
  std::vector<Moments> totals(tree.distance.size());
  for (const int node : std::span(tree.order).subspan(1)) {
    const Arc& arc = trip.network.graph.arcs()[tree.arc[node]];
    totals[node] = totals[far_end(arc, opposite(tree.direction))];
    totals[node] += trip.network.moments[arc.item];
  }
  return totals;
}

double roughly_earned(const Payoff& payoff, const Moments& total) {
  const double deviation = std::sqrt(std::min(total.variance, 1e300));
  const auto around = [&](double reach) { return payoff.average(total.mean - reach, total.mean + reach); };
  return (around(deviation) + around(2.2 * deviation)) / 2;
}

void try_detours_under(const Trip& trip, double caution, Standing& standing, Pace& pace) {
  const Graph& graph = trip.network.graph;
  const auto weight = [&](int edge) {
    return trip.network.sizes[edge].mean() + caution * std::min(trip.network.moments[edge].variance, 1e300);
  };
  const PathTree there = trip.tree(Direction::forward, weight);
  const PathTree back = trip.tree(Direction::backward, weight);
  const std::vector<Moments> before = totals_along(trip, there);
  const std::vector<Moments> after = totals_along(trip, back);
  std::vector<std::pair<double, int>> ranked;
  for (const int node : there.order) {
    if (back.reaches(node))
      ranked.emplace_back(-roughly_earned(standing.payoff(), Moments(before[node]) += after[node]), node);
  }
  std::ranges::sort(ranked);
  pace.spend(1000 * static_cast<double>(graph.nodes()));
  int weighed = 0;
  double last_rank = HUGE_VAL;
  for (std::size_t k = 0; k < std::min<std::size_t>(ranked.size(), 2000) && weighed < 5 && pace.going(); ++k) {
    if (std::abs(ranked[k].first - last_rank) < 1e-12) continue;  // the same path, by way of another of its nodes
    last_rank = ranked[k].first;
    Set path = there.path(graph, ranked[k].second);
    std::ranges::copy(back.path(graph, ranked[k].second), std::back_inserter(path));
    if (!trip.fault_in(path).empty()) continue;
    standing.consider(path, pace);
    ++weighed;
  }
}

}  // namespace

void settle_extremes(const Trip& trip, Standing& standing, Pace& pace) {
  const Payoff& payoff = standing.payoff();
  const std::vector<Moments>& moments = trip.network.moments;
  if (standing.value() == payoff.past()) {
    const auto least = [&](int edge) { return moments[edge].least; };
    if (!trip.lightest_path(least, payoff.horizon() * float_room)) standing.prove(payoff.past());
  }
  if (payoff.within(0) < payoff.top() || standing.closed()) return;
  const auto mean = [&](const Arc& arc) { return trip.allows(arc) ? moments[arc.item].mean : HUGE_VAL; };
  const auto most = [&](const Arc& arc) { return trip.allows(arc) ? moments[arc.item].most : HUGE_VAL; };
  const std::optional<Set> certain = cheapest_path_within(trip.network.graph, trip.source, trip.target, mean, most,
                                                          payoff.plateau() * float_room, 2'000'000);
  if (certain) standing.consider(*certain, pace);
}

void try_detours(const Trip& trip, Standing& standing, Pace& pace) {
  const Moments total = total_of(trip.network.moments, *standing.best());
  const double balance = total.variance > 0 && total.mean < HUGE_VAL ? total.mean / total.variance : 0;
  for (const double share : {0.0, 0.3, 1.0, 3.0, 10.0}) {
    if (pace.going() && !standing.closed()) try_detours_under(trip, share * balance, standing, pace);
  }
}

}  // namespace lecam::utility
