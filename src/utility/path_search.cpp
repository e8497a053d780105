#include "utility/path_search.hpp"

#include <algorithm>
#include <deque>
#include <queue>

namespace lecam::utility {
namespace {

constexpr std::size_t most_search_bytes = 700'000'000;
constexpr std::size_t few_labels = 300;  // so few are worth opening for an exact proof

class PathSearch {
 public:
  PathSearch(const Corridor& corridor, const RouteBounds& bounds, Standing& standing, Pace& pace)
      : graph_(corridor.graph),
        edges_(corridor.edges),
        bounds_(bounds),
        standing_(standing),
        pace_(pace),
        visited_(graph_.nodes(), -1) {}

  double run(double budget) {
    const double last_work = pace_.spent() + budget;
    labels_.push_back({.used = {.after = 1}, .node = Corridor::source, .parent = -1, .item = -1});
    dive(0);
    open_children(0);
    for (std::size_t next_dive = 16; !open_.empty() && pace_.going() && pace_.spent() < last_work;) {
      const Opening top = open_.top();
      if (top.bound <= (labels_.size() < few_labels ? standing_.floor() : standing_.cutoff())) break;
      if (bytes_ + open_.size() * 2 * sizeof(Opening) > most_search_bytes) {
        standing_.out_of_memory = true;
        break;
      }
      open_.pop();
      if (!enter(top) || labels_.size() < next_dive) continue;
      next_dive += std::min<std::size_t>(next_dive, 5000);
      dive(static_cast<int>(labels_.size()) - 1);
    }
    return std::max(set_aside_, open_.empty() ? -HUGE_VAL : open_.top().bound);
  }

 private:
  struct Label {
    Curve used;
    int node, parent, item;
  };

  struct Opening {
    double bound;
    double mean_to_go;
    int parent, arc;

    bool operator<(const Opening& other) const {
      return std::tie(bound, other.mean_to_go, parent, other.arc) <
             std::tie(other.bound, mean_to_go, other.parent, arc);
    }
  };

  /// Also marks the path's nodes as visited, until the next call.
  Set path_to(int label) {
    Set path;
    for (++visit_; label >= 0; label = labels_[label].parent) {
      visited_[labels_[label].node] = visit_;
      if (label > 0) path.push_back(edges_[labels_[label].item]);
    }
    std::ranges::reverse(path);
    pace_.spend(5 * static_cast<double>(path.size()));
    return path;
  }

  [[nodiscard]] Curve extended(const Curve& used, int arc) const {
    Curve later = bounds_.extended(used, graph_.arcs()[arc], pace_);
    later.trim_upwards(4e-15);
    return later;
  }

  [[nodiscard]] std::vector<Opening> children(const Curve& used, int node, int label) const {
    std::vector<Opening> found;
    for (const int arc : graph_.leaving(node)) {
      const int next = graph_.arcs()[arc].to;
      if (visited_[next] == visit_ || std::isinf(bounds_.mean_to_go(next))) continue;
      found.push_back({bounds_.bound(extended(used, arc), next), bounds_.mean_to_go(next), label, arc});
    }
    return found;
  }

  void open_children(int label) {
    path_to(label);
    for (const Opening& child : children(labels_[label].used, labels_[label].node, label)) {
      if (child.bound > standing_.floor()) {
        open_.push(child);
      } else {
        set_aside_ = std::max(set_aside_, child.bound);
      }
    }
  }

  void dive(int label) {
    Set path = path_to(label);
    Curve used = labels_[label].used;
    for (int node = labels_[label].node; node != Corridor::target;) {
      const std::vector<Opening> next = children(used, node, label);
      if (next.empty() || !pace_.going()) return;
      const Opening best = *std::max_element(next.begin(), next.end());
      if (best.bound <= standing_.floor()) return;
      used = extended(used, best.arc);
      path.push_back(edges_[graph_.arcs()[best.arc].item]);
      node = graph_.arcs()[best.arc].to;
      visited_[node] = visit_;
    }
    standing_.consider(path, pace_);
  }

  /// Returns whether it made a label.
  bool enter(const Opening& opening) {
    const Arc& arc = graph_.arcs()[opening.arc];
    if (arc.to == Corridor::target) {
      Set path = path_to(opening.parent);
      path.push_back(edges_[arc.item]);
      set_aside_ = std::max(set_aside_, std::min(opening.bound, standing_.consider(path, pace_).upper));
      return false;
    }
    Curve used = extended(labels_[opening.parent].used, opening.arc);
    bytes_ += sizeof(Label) + 40 + used.values.capacity() * sizeof(double);
    const int label = static_cast<int>(labels_.size());
    labels_.push_back({.used = std::move(used), .node = arc.to, .parent = opening.parent, .item = arc.item});
    open_children(label);
    return true;
  }

  const Graph& graph_;
  const std::vector<int>& edges_;
  const RouteBounds& bounds_;
  Standing& standing_;
  Pace& pace_;

  std::deque<Label> labels_;
  std::priority_queue<Opening> open_;
  std::vector<int> visited_;
  int visit_ = 0;
  std::size_t bytes_ = 0;

  double set_aside_ = -HUGE_VAL;
};

}  // namespace

double search_paths(const Corridor& corridor, const RouteBounds& bounds, Standing& standing, double budget,
                    Pace& pace) {
  return PathSearch(corridor, bounds, standing, pace).run(budget);
}

}  // namespace lecam::utility
