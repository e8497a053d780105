#include "utility/route_bounds.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "probability/convolution.hpp"
#include "search/parallel.hpp"
#include "utility/adaptive_table.hpp"

namespace lecam::utility {
namespace {

constexpr std::size_t edges_at_once = 128;

/// -log E[exp(-tilt x cells)] for each law.
std::vector<double> tilted_weights(std::span<const GridLaw> laws, double tilt) {
  std::vector<double> decay(1, 1.0);
  std::vector<double> weights;
  weights.reserve(laws.size());
  for (const GridLaw& law : laws) {
    double sum = 0;
    for (std::size_t k = 0; k < law.cells.size(); ++k) {
      const std::size_t rise = std::min(law.cells[k] - law.cells[0], 1 << 18);
      while (decay.size() <= rise) decay.push_back(std::exp(-tilt * static_cast<double>(decay.size())));
      sum += law.masses[k] * decay[rise];
    }
    weights.push_back(law.cells.empty() ? HUGE_VAL : tilt * law.cells[0] - std::log(std::min(sum, 1.0)));
  }
  return weights;
}

/// From a rising curve by the cells left, to its steps by the cells used.
void turn_into_gains(Curve& curve, std::int64_t budget) {
  if (curve.values.empty() || curve.after > curve.values.back()) {
    curve.values.reserve(curve.values.size() + 1);
    curve.values.push_back(curve.after);
  }
  std::adjacent_difference(curve.values.begin(), curve.values.end(), curve.values.begin());
  std::ranges::reverse(curve.values);
  curve.first = budget - (curve.end() - 1);
}

}  // namespace

RouteBounds::RouteBounds(const Corridor& corridor, const TimeGrid& grid, const Payoff& envelope, double spread,
                         double error, int threads)
    : corridor_(corridor),
      grid_(grid),
      envelope_(envelope),
      spread_(spread),
      error_(error),
      threads_(threads),
      to_target_(by_mean(Corridor::target, Direction::backward)) {}

PathTree RouteBounds::by_mean(int root, Direction direction) const {
  const auto mean = [&](const Arc& arc) { return std::min(corridor_.sizes[arc.item].mean(), envelope_.horizon()); };
  return shortest_paths(corridor_.graph, root, direction, mean);
}

std::vector<std::int64_t> RouteBounds::most_left(int root, Direction direction, std::span<const double> tilts) const {
  const auto least = [&](const Arc& arc) {
    return laws_[arc.item].cells.empty() ? HUGE_VAL : laws_[arc.item].cells[0];
  };
  std::vector<double> used = shortest_paths(corridor_.graph, root, direction, least).distance;
  const double surprise = std::log(2 * static_cast<double>(tilts.size()) * envelope_.range() / error_);
  for (const double tilt : tilts) {
    const std::vector<double> weights = tilted_weights(laws_, tilt);
    const PathTree tree =
        shortest_paths(corridor_.graph, root, direction, [&](const Arc& arc) { return weights[arc.item]; });
    for (std::size_t node = 0; node < used.size(); ++node) {
      used[node] = std::max(used[node], std::floor((tree.distance[node] - surprise) / tilt));
    }
  }
  std::vector<std::int64_t> left(used.size());
  for (std::size_t node = 0; node < used.size(); ++node) {
    left[node] = grid_.budget() - static_cast<std::int64_t>(std::min(used[node], 1e9));
  }
  return left;
}

bool RouteBounds::round_laws(Pace& pace) {
  // Paths have some root of the corridor's nodes in edges, and moving their tails should cost less than the error.
  const double negligible = error_ / std::max(envelope_.range(), error_) / (10 * std::sqrt(corridor_.graph.nodes()));
  laws_.resize(corridor_.sizes.size());
  double work = 0;
  for (std::size_t first = 0; first < laws_.size(); first += edges_at_once) {
    const std::span<GridLaw> laws = std::span(laws_).subspan(first, std::min(edges_at_once, laws_.size() - first));
    parallel_for(laws.size(), work > 3 * work_worth_threads ? threads_ : 1,
                 [&](std::size_t k) { laws[k] = grid_.law(corridor_.sizes[first + k], negligible); });
    work = 0;
    for (const GridLaw& law : laws) work += 100 + 100 * static_cast<double>(law.cells.size());
    if (!pace.spend(work)) return false;
  }
  return true;
}

bool RouteBounds::compute(Pace& pace) {
  if (!round_laws(pace)) return false;
  const Graph& graph = corridor_.graph;
  const double tilt = 4.5 * grid_.cell() / spread_;
  std::vector<std::int64_t> left(graph.nodes(), -1);
  if (envelope_.range() > error_)
    left = most_left(Corridor::source, Direction::forward, std::array{1.2 * tilt, 2.5 * tilt});
  const TablePlan plan{graph, laws_, Direction::backward, to_target_.order, left, error_ / 2, threads_};
  std::optional<std::vector<Curve>> table = adaptive_table(plan, grid_.payoff_curve(0), most_cells, pace);
  if (!table) return false;
  gains_ = std::move(*table);
  for (Curve& curve : gains_) turn_into_gains(curve, grid_.budget());
  return true;
}

Curve RouteBounds::extended(const Curve& used, const Arc& arc, Pace& pace) const {
  Curve later = used.delayed(laws_[arc.item], grid_.budget());
  pace.spend(300 + work_of(laws_[arc.item], later.values.size()) +
             0.5 * static_cast<double>(gains_[arc.to].values.size()));
  return later;
}

double RouteBounds::bound(const Curve& used, int node) const {
  const Curve& gains = gains_[node];
  const std::span<const double> all(gains.values);
  const std::int64_t from = std::clamp(used.first, gains.first, gains.end());
  const std::int64_t to = std::clamp(used.end(), gains.first, gains.end());
  const auto sum = [](std::span<const double> part) { return std::reduce(part.begin(), part.end()); };
  double earned = used.after * sum(all.subspan(to - gains.first)) + used.before * sum(all.first(from - gains.first));
  if (from < to)
    earned += dot(all.subspan(from - gains.first, to - from), std::span(used.values).subspan(from - used.first));
  return std::min(envelope_.top(), envelope_.bottom() + earned + (node == Corridor::target ? 0 : error_));
}

double RouteBounds::rise(const Curve& used, const Curve& other, int node) const {
  const std::int64_t from = std::min(used.first, other.first);
  const std::int64_t to = std::max(used.end(), other.end());
  const std::int64_t step = (to - from) / 128 | 1;  // odd, so that it does not fall in with a lattice of even totals
  const Curve& gains = gains_[node];
  double sum = 0;
  for (std::int64_t cell = std::max(from, gains.first); cell < std::min(to, gains.end()); cell += step) {
    sum += gains.values[cell - gains.first] * std::max(0.0, other.at(cell) - used.at(cell));
  }
  return sum * static_cast<double>(step) + envelope_.range() * std::max(0.0, other.after - used.after - error_ / 100);
}

std::optional<Corridor> RouteBounds::narrowed(double floor, Pace& pace) const {
  const Graph& graph = corridor_.graph;
  const PathTree from_source = by_mean(Corridor::source, Direction::forward);
  const std::vector<std::int64_t> left = most_left(Corridor::target, Direction::backward, {});
  const TablePlan plan{
      graph,   laws_, Direction::forward, from_source.order, left, error_ / std::max(envelope_.range(), error_),
      threads_};
  const std::optional<std::vector<Curve>> earliest = adaptive_table(plan, {.after = 1}, most_cells, pace);
  if (!earliest) return std::nullopt;
  std::vector<Arc> kept;
  double work = 0;
  for (std::size_t first = 0; first < graph.arcs().size(); first += edges_at_once) {
    const std::span<const Arc> arcs =
        std::span(graph.arcs()).subspan(first, std::min(edges_at_once, graph.arcs().size() - first));
    std::array<double, edges_at_once> bounds{};
    std::array<double, edges_at_once> works{};
    parallel_for(arcs.size(), work > work_worth_threads ? threads_ : 1, [&](std::size_t k) {
      Pace own = Pace::unhurried();
      bounds.at(k) = bound(extended((*earliest)[arcs[k].from], arcs[k], own), arcs[k].to);
      works.at(k) = own.spent();
    });
    for (std::size_t k = 0; k < arcs.size(); ++k) {
      if (bounds.at(k) + error_ > floor) kept.push_back(arcs[k]);
    }
    work = std::accumulate(works.begin(), works.end(), 0.0);
    if (!pace.spend(work)) return std::nullopt;
  }
  return corridor_.narrowed(kept, floor);
}

}  // namespace lecam::utility
