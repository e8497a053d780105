#include "utility/adaptive_table.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <new>

#include "probability/convolution.hpp"
#include "search/parallel.hpp"

namespace lecam::utility {
namespace {

constexpr std::int64_t endless = std::numeric_limits<std::int32_t>::max();

/// Cells from `from` up to `to`.
struct Stretch {
  std::int64_t from = endless;
  std::int64_t to = -endless;
};

/// Groups of nodes that share no curve that they read or write. Sweeping group after group, each in any order, does
/// just what sweeping the nodes in their order would.
std::vector<std::vector<int>> waves_of(const TablePlan& plan) {
  std::vector<std::vector<int>> waves;
  std::vector<std::size_t> free_from(plan.graph.nodes());
  for (const int node : plan.order) {
    const std::span<const int> arcs = plan.graph.leaving(node, plan.direction);
    const auto end_of = [&](int position) { return far_end(plan.graph.arcs()[position], plan.direction); };
    std::size_t wave = free_from[node];
    for (const int position : arcs) wave = std::max(wave, free_from[end_of(position)]);
    for (const int position : arcs) free_from[end_of(position)] = wave + 1;
    free_from[node] = wave + 1;
    if (wave == waves.size()) waves.emplace_back();
    waves[wave].push_back(node);
  }
  return waves;
}

class Sweeps {
 public:
  Sweeps(const TablePlan& plan, const Curve& start, Pace& pace)
      : plan_(plan),
        pace_(pace),
        top_(start.after),
        tolerance_(plan.error / plan.graph.nodes()),
        waves_(waves_of(plan)),
        curves_(plan.graph.nodes()),
        risen_(plan.graph.nodes()) {
    curves_[plan.order[0]] = start;
    risen_[plan.order[0]] = {start.first, endless};
  }

  /// Returns whether anything rose.
  bool sweep(std::size_t most_cells) {
    bool any = false;
    double work_of_a_node = 0;
    std::vector<int> due;
    for (const std::vector<int>& wave : waves_) {
      due.clear();
      std::ranges::copy_if(wave, std::back_inserter(due),
                           [&](int node) { return risen_[node].from < risen_[node].to; });
      if (due.empty()) continue;
      any = true;
      const auto count = static_cast<double>(due.size());
      std::atomic<std::int64_t> work = 0;
      parallel_for(due.size(), work_of_a_node * count > work_worth_threads ? plan_.threads : 1,
                   [&](std::size_t k) { work += std::llround(leave(due[k])); });
      work_of_a_node = static_cast<double>(work) / count;
      pace_.spend(static_cast<double>(work));
      if (cells_ > most_cells) throw std::bad_alloc();
      if (!pace_.going()) return false;
    }
    return any;
  }

  std::vector<Curve> curves() && {
    for (Curve& curve : curves_) {
      for (std::size_t k = 1; k < curve.values.size(); ++k) {
        curve.values[k] = std::max(curve.values[k], curve.values[k - 1]);
      }
      if (!curve.values.empty()) curve.after = std::max(curve.after, curve.values.back());
    }
    return std::move(curves_);
  }

 private:
  /// Returns the work.
  double leave(int node) {
    const Stretch risen = std::exchange(risen_[node], Stretch{});
    double work = 0;
    for (const int position : plan_.graph.leaving(node, plan_.direction)) {
      const Arc& arc = plan_.graph.arcs()[position];
      work += pass_on(curves_[node], risen, plan_.laws[arc.item], far_end(arc, plan_.direction));
    }
    return work;
  }

  /// Returns the work.
  double pass_on(const Curve& source, Stretch risen, const GridLaw& law, int node) {
    if (law.cells.empty()) return 0;
    const Curve& curve = curves_[node];
    const bool is_new = curve.after == 0;
    std::int64_t stop = plan_.most_left[node] + 1;
    if (curve.after == top_) stop = std::min(stop, curve.end());
    // One cell past the source's end shows the constant that follows it.
    const std::int64_t constant_from = source.end() + law.cells.back();
    const std::int64_t from = risen.from + law.cells.front();
    const std::int64_t to =
        std::min({risen.to + law.cells.back(), std::max(constant_from + 1, is_new ? 0 : curve.end()), stop});
    if (from >= to) return 0;
    thread_local std::vector<double> offered;
    offered.resize(to - from);
    source.expect(law, from, offered);
    accept(offered, from, node);
    return work_of(law, offered.size());
  }

  /// Raises the node's curve where the offer, which starts at the cell `from`, beats it.
  void accept(std::span<const double> offered, std::int64_t from, int node) {
    Curve& curve = curves_[node];
    const std::int64_t to = from + std::ssize(offered);
    const auto begin = from + first_rise(curve, offered, from);
    if (begin == to) return;
    std::int64_t end = to;
    while (offered[end - 1 - from] <= curve.at(end - 1) + tolerance_) --end;
    const std::size_t held = curve.values.capacity();
    if (curve.after == 0) curve.first = begin;
    curve.widen(begin, end);
    keep_larger(std::span(curve.values).subspan(begin - curve.first), offered.subspan(begin - from, end - begin));
    if (end == curve.end() && curve.values.back() > curve.after) {
      curve.after = curve.values.back();
      end = endless;
    }
    if (round_off_the_top(curve)) end = endless;
    cells_ += curve.values.capacity() - held;
    risen_[node] = {std::min({risen_[node].from, begin, curve.end()}), std::max(risen_[node].to, end)};
  }

  /// The first position at which the offer beats the curve by more than the tolerance.
  [[nodiscard]] std::int64_t first_rise(const Curve& curve, std::span<const double> offered, std::int64_t from) const {
    const std::int64_t size = std::ssize(offered);
    std::int64_t k = 0;
    for (; k < size && from + k < curve.first; ++k) {
      if (offered[k] > tolerance_) return k;
    }
    if (const std::int64_t shared = std::min(size, curve.end() - from) - k; shared > 0) {
      const auto equal = static_cast<std::int64_t>(
          first_above(offered.subspan(k, shared), std::span(curve.values).subspan(from + k - curve.first), tolerance_));
      if (equal < shared) return k + equal;
      k += shared;
    }
    while (k < size && offered[k] <= curve.after + tolerance_) ++k;
    return k;
  }

  /// Rounding up costs tightness and never truth, so it need not be as careful as the tolerance.
  bool round_off_the_top(Curve& curve) const {
    const double nearly = top_ - plan_.error / 30;
    if (curve.values.back() < nearly) return false;
    while (!curve.values.empty() && curve.values.back() >= nearly) curve.values.pop_back();
    curve.after = top_;
    if (curve.values.capacity() > curve.values.size() * 5 / 4) curve.values.shrink_to_fit();
    return true;
  }

  const TablePlan& plan_;
  Pace& pace_;
  double top_;
  double tolerance_;
  std::vector<std::vector<int>> waves_;
  std::vector<Curve> curves_;
  std::vector<Stretch> risen_;
  std::atomic<std::size_t> cells_ = 0;
};

}  // namespace

std::optional<std::vector<Curve>> adaptive_table(const TablePlan& plan, const Curve& start, std::size_t most_cells,
                                                 Pace& pace) {
  Sweeps sweeps(plan, start, pace);
  while (sweeps.sweep(most_cells)) continue;
  if (!pace.going()) return std::nullopt;
  return std::move(sweeps).curves();
}

}  // namespace lecam::utility
