#include "utility/label_sweep.hpp"

#include <algorithm>
#include <deque>
#include <queue>
#include <unordered_map>

namespace lecam::utility {
namespace {

constexpr std::size_t most_waiting_cells = 60'000'000;
constexpr std::size_t most_passed_cells = 4'000'000;
constexpr std::size_t most_labels = 5'000'000;
constexpr std::size_t weighed_arrivals = 6;

class LabelSweep {
 public:
  LabelSweep(const Corridor& corridor, const RouteBounds& bounds, Standing& standing, double looseness, Pace& pace)
      : corridor_(corridor),
        bounds_(bounds),
        standing_(standing),
        pace_(pace),
        looseness_(looseness),
        margin_(std::max(standing.gap() / standing.payoff().range() / 16 / corridor.graph.nodes(), 1e-14)),
        cutoff_(std::max(standing.floor(), standing.cutoff() - margins())),
        waiting_(corridor.graph.nodes()),
        passed_(corridor.graph.nodes()) {}

  std::optional<double> run() {
    wait({.used = {.after = 1}, .bound = HUGE_VAL, .node = Corridor::source, .parent = -1, .item = -1}, 0);
    while (!queue_.empty()) {
      const bool is_full = waiting_cells_ > most_waiting_cells || labels_.size() > most_labels;
      standing_.out_of_memory |= is_full;
      if (is_full || !pace_.going()) return std::nullopt;
      const auto [mean, label] = queue_.top();
      queue_.pop();
      advance(label, mean);
    }
    std::ranges::stable_sort(arrivals_, std::greater(), &Label::bound);
    for (std::size_t k = 0; k < std::min(arrivals_.size(), weighed_arrivals); ++k) {
      if (arrivals_[k].bound > standing_.floor()) standing_.consider(path_of(arrivals_[k]), pace_);
    }
    return highest_ + margins();
  }

 private:
  struct Label {
    Curve used;
    double bound;
    int node, parent, item;
  };

  [[nodiscard]] double margins() const { return margin_ * corridor_.graph.nodes() * standing_.payoff().range(); }

  /// Without its loops.
  [[nodiscard]] Set path_of(const Label& arrival) const {
    std::unordered_map<int, const Label*> first_visit;
    for (const Label* label = &arrival; label->parent >= 0; label = &labels_[label->parent])
      first_visit[label->node] = label;
    Set path;
    for (int node = Corridor::target; node != Corridor::source; node = labels_[first_visit[node]->parent].node) {
      path.push_back(corridor_.edges[first_visit[node]->item]);
    }
    std::ranges::reverse(path);
    return path;
  }

  void advance(int position, double mean) {
    const Label& label = labels_[position];
    std::erase(waiting_[label.node], position);
    waiting_cells_ -= label.used.values.size();
    passed_[label.node].push_back(position);
    passed_order_.push_back(position);
    passed_cells_ += label.used.values.size();
    for (const int leaving : corridor_.graph.leaving(label.node)) {
      const Arc& arc = corridor_.graph.arcs()[leaving];
      Label next{bounds_.extended(label.used, arc, pace_), 0, arc.to, position, arc.item};
      next.bound = bounds_.bound(next.used, arc.to);
      if (next.bound <= cutoff_ || arc.to == Corridor::target) {
        highest_ = std::max(highest_, next.bound);
        if (arc.to == Corridor::target) arrivals_.push_back({{}, next.bound, arc.to, position, arc.item});
        continue;
      }
      next.used.trim_upwards(margin_ / 2);
      const double step = std::min(corridor_.sizes[arc.item].mean(), standing_.payoff().horizon());
      if (!is_covered(next) && !merge(next)) wait(std::move(next), mean + step);
    }
    for (; passed_cells_ > most_passed_cells; passed_order_.pop_front()) {
      Label& oldest = labels_[passed_order_.front()];
      std::erase(passed_[oldest.node], passed_order_.front());
      passed_cells_ -= oldest.used.values.size();
      oldest.used = {};
    }
  }

  bool is_covered(const Label& label) {
    return std::ranges::any_of(passed_[label.node], [&](int position) {
      const Label& earlier = labels_[position];
      pace_.spend(20);
      return earlier.bound >= label.bound - margins() && earlier.used.covers(label.used, margin_);
    });
  }

  bool merge(const Label& label) {
    Label* nearest = nullptr;
    double least = looseness_;
    for (const int position : waiting_[label.node]) {
      Label& other = labels_[position];
      const double rise = other.bound >= label.bound ? bounds_.rise(other.used, label.used, label.node)
                                                     : bounds_.rise(label.used, other.used, label.node);
      pace_.spend(300);
      if (rise > least) continue;
      nearest = &other;
      least = rise;
      if (rise == 0) break;
    }
    if (nearest == nullptr) return false;
    if (label.bound > nearest->bound) std::tie(nearest->parent, nearest->item) = std::pair(label.parent, label.item);
    waiting_cells_ -= nearest->used.values.size();
    nearest->used.raise_to(label.used);
    waiting_cells_ += nearest->used.values.size();
    nearest->bound = std::max(nearest->bound, label.bound);
    return true;
  }

  void wait(Label label, double mean) {
    const int position = static_cast<int>(labels_.size());
    queue_.emplace(mean, position);
    waiting_[label.node].push_back(position);
    waiting_cells_ += label.used.values.size();
    labels_.push_back(std::move(label));
  }

  const Corridor& corridor_;
  const RouteBounds& bounds_;
  Standing& standing_;
  Pace& pace_;
  double looseness_;
  double margin_;
  double cutoff_;

  std::deque<Label> labels_;
  std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> queue_;
  std::vector<std::vector<int>> waiting_;  ///< By node.
  std::vector<std::vector<int>> passed_;
  std::deque<int> passed_order_;
  std::size_t waiting_cells_ = 0;
  std::size_t passed_cells_ = 0;
  std::vector<Label> arrivals_;
  double highest_ = -HUGE_VAL;  ///< Of the labels that arrived or were set aside.
};

}  // namespace

std::optional<double> sweep_labels(const Corridor& corridor, const RouteBounds& bounds, Standing& standing,
                                   double looseness, Pace& pace) {
  return LabelSweep(corridor, bounds, standing, looseness, pace).run();
}

}  // namespace lecam::utility
