#include "utility/adaptive_table.hpp"

#include <algorithm>
#include <limits>
#include <new>

#include "probability/convolution.hpp"

namespace lecam::utility {
namespace {

constexpr std::int64_t endless = std::numeric_limits<std::int32_t>::max();

/// Cells from `from` up to `to`.
struct Stretch {
  std::int64_t from = endless;
  std::int64_t to = -endless;
};

class Sweeps {
 public:
  Sweeps(const TablePlan& plan, const Curve& start, Pace& pace)
      : plan_(plan),
        pace_(pace),
        top_(start.after),
        tolerance_(plan.error / plan.graph.nodes()),
        curves_(plan.graph.nodes()),
        risen_(plan.graph.nodes()) {
    curves_[plan.order[0]] = start;
    risen_[plan.order[0]] = {start.first, endless};
  }

  /// Returns whether anything rose.
  bool sweep(std::size_t most_cells) {
    bool any = false;
    for (const int node : plan_.order) {
      const Stretch risen = std::exchange(risen_[node], Stretch{});
      if (risen.from >= risen.to) continue;
      any = true;
      for (const int position : plan_.graph.leaving(node, plan_.direction)) {
        const Arc& arc = plan_.graph.arcs()[position];
        pass_on(curves_[node], risen, plan_.laws[arc.item], far_end(arc, plan_.direction));
      }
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
  void pass_on(const Curve& source, Stretch risen, const GridLaw& law, int node) {
    if (law.cells.empty()) return;
    Curve& curve = curves_[node];
    const bool is_new = curve.after == 0;
    std::int64_t stop = plan_.most_left[node] + 1;
    if (curve.after == top_) stop = std::min(stop, curve.end());
    // One cell past the source's end shows the constant that follows it.
    const std::int64_t constant_from = source.end() + law.cells.back();
    const std::int64_t from = risen.from + law.cells.front();
    const std::int64_t to =
        std::min({risen.to + law.cells.back(), std::max(constant_from + 1, is_new ? 0 : curve.end()), stop});
    if (from >= to) return;
    offered_.resize(to - from);
    source.expect(law, from, offered_);
    pace_.spend(work_of(law, offered_.size()));

    const auto begin = from + first_rise(curve, from);
    if (begin == to) return;
    std::int64_t end = to;
    while (offered_[end - 1 - from] <= curve.at(end - 1) + tolerance_) --end;
    cells_ -= curve.values.capacity();
    if (is_new) curve.first = begin;
    curve.widen(begin, end);
    keep_larger(std::span(curve.values).subspan(begin - curve.first),
                std::span(offered_).subspan(begin - from, end - begin));
    if (end == curve.end() && curve.values.back() > curve.after) {
      curve.after = curve.values.back();
      end = endless;
    }
    if (round_off_the_top(curve)) end = endless;
    cells_ += curve.values.capacity();
    risen_[node] = {std::min({risen_[node].from, begin, curve.end()}), std::max(risen_[node].to, end)};
  }

  /// The first position at which the offer beats the curve by more than the tolerance.
  [[nodiscard]] std::int64_t first_rise(const Curve& curve, std::int64_t from) const {
    const std::int64_t size = std::ssize(offered_);
    std::int64_t k = 0;
    for (; k < size && from + k < curve.first; ++k) {
      if (offered_[k] > tolerance_) return k;
    }
    if (const std::int64_t shared = std::min(size, curve.end() - from) - k; shared > 0) {
      const auto equal = static_cast<std::int64_t>(first_above(
          std::span(offered_).subspan(k, shared), std::span(curve.values).subspan(from + k - curve.first), tolerance_));
      if (equal < shared) return k + equal;
      k += shared;
    }
    while (k < size && offered_[k] <= curve.after + tolerance_) ++k;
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
  std::vector<Curve> curves_;
  std::vector<Stretch> risen_;
  std::vector<double> offered_;
  std::size_t cells_ = 0;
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
