#include "schemes/frontiers.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "structures/multigraph.hpp"

namespace lecam::schemes {
namespace {

class CoverFrontiers : public Frontiers {
 public:
  explicit CoverFrontiers(const Cover& cover) : cover_(cover), order_(cover.profits.size()), needed_(order_.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    double scale = 0;
    for (const double profit : cover.profits) scale += std::abs(profit);
    double needed = cover.target_profit - 1e-15 * scale * static_cast<double>(order_.size());
    for (std::size_t place = order_.size(); place-- > 0; needed -= std::max(0.0, cover.profits[place])) {
      needed_[place] = needed;
    }
  }

  [[nodiscard]] const Set& order() const override { return order_; }

  bool decide(std::size_t place, bool taken, Frontier& frontier) const override {
    frontier.merit += taken ? cover_.profits[place] : 0;
    return frontier.merit >= needed_[place];
  }

 private:
  const Cover& cover_;
  Set order_;
  std::vector<double> needed_;  ///< After each place, if all later items were taken.
};

/// The marks are those of the nodes from the first that is not retired.
class GraphFrontiers : public Frontiers {
 public:
  explicit GraphFrontiers(const Multigraph& graph) : nodes_(graph.nodes.size()), order_(graph.ends.size()) {
    const std::vector<int> number = breadth_first(graph);
    std::iota(order_.begin(), order_.end(), 0);
    const auto ends_of = [&](int item) {
      const auto [from, to] = graph.ends[item];
      return std::pair(std::min(number[from], number[to]), std::max(number[from], number[to]));
    };
    std::ranges::stable_sort(order_, {}, ends_of);
    for (const int item : order_) ends_.push_back(ends_of(item));
  }

  [[nodiscard]] const Set& order() const override { return order_; }

  bool decide(std::size_t place, bool taken, Frontier& frontier) const override {
    const auto [from, to] = ends_[place];
    std::vector<int>& marks = frontier.marks;
    reach(marks, to - from);
    if (taken && (from == to || !join(marks, to - from))) return false;
    const int next = place + 1 < ends_.size() ? ends_[place + 1].first : nodes_;
    for (int node = from; node < next; ++node) {
      reach(marks, 0);
      if (!can_retire(marks, node + 1 == nodes_)) return false;
      marks.erase(marks.begin());
    }
    tidy(marks);
    return true;
  }

 protected:
  /// The mark of a node that no chosen edge touches.
  static constexpr int untouched = -1;

  /// The first node with another.
  virtual bool join(std::vector<int>& marks, int other) const = 0;
  [[nodiscard]] virtual bool can_retire(const std::vector<int>& marks, bool is_last) const = 0;
  virtual void tidy(std::vector<int>& /*marks*/) const {}

 private:
  static void reach(std::vector<int>& marks, int node) {
    marks.resize(std::max<std::size_t>(marks.size(), node + 1), untouched);
  }

  static std::vector<int> breadth_first(const Multigraph& graph) {
    std::vector<std::vector<int>> neighbours(graph.nodes.size());
    for (const auto& [from, to] : graph.ends) {
      neighbours[from].push_back(to);
      neighbours[to].push_back(from);
    }
    std::vector<int> number(neighbours.size(), -1);
    std::vector<int> queue;
    const auto visit = [&](int node) {
      if (number[node] >= 0) return;
      number[node] = static_cast<int>(queue.size());
      queue.push_back(node);
    };
    for (int root = 0, done = 0; root < graph.nodes.size(); ++root) {
      for (visit(root); done < std::ssize(queue); ++done) std::ranges::for_each(neighbours[queue[done]], visit);
    }
    return number;
  }

  int nodes_;
  Set order_;
  std::vector<std::pair<int, int>> ends_;  ///< By place, as numbered here.
};

/// A mark is the first node of its component.
class TreeFrontiers : public GraphFrontiers {
 public:
  using GraphFrontiers::GraphFrontiers;

 protected:
  bool join(std::vector<int>& marks, int other) const override {
    if (marks[0] == untouched) marks[0] = 0;
    if (marks[other] == marks[0]) return false;
    const int merged = std::exchange(marks[other], marks[0]);
    if (merged != untouched) std::ranges::replace(marks, merged, int{marks[0]});
    return true;
  }

  [[nodiscard]] bool can_retire(const std::vector<int>& marks, bool is_last) const override {
    return is_last || (marks[0] != untouched && std::ranges::count(marks, marks[0]) > 1);
  }

  void tidy(std::vector<int>& marks) const override {
    const std::vector<int> old = marks;
    for (std::size_t node = 0; node < old.size(); ++node) {
      const bool alone = old[node] == untouched || std::ranges::count(old, old[node]) == 1;
      marks[node] = alone ? untouched : static_cast<int>(std::ranges::find(old, old[node]) - old.begin());
    }
  }
};

class MatchingFrontiers : public GraphFrontiers {
 public:
  using GraphFrontiers::GraphFrontiers;

 protected:
  bool join(std::vector<int>& marks, int other) const override {
    return std::exchange(marks[0], 0) == untouched && std::exchange(marks[other], 0) == untouched;
  }

  [[nodiscard]] bool can_retire(const std::vector<int>& marks, bool /*is_last*/) const override {
    return marks[0] != untouched;
  }
};

}  // namespace

std::unique_ptr<Frontiers> frontiers_of(const Structure& structure) {
  if (const auto* cover = std::get_if<Cover>(&structure)) return std::make_unique<CoverFrontiers>(*cover);
  if (const auto* tree = std::get_if<SpanningTree>(&structure)) {
    return std::make_unique<TreeFrontiers>(Multigraph(tree->ends));
  }
  const auto* matching = std::get_if<PerfectMatching>(&structure);
  return matching != nullptr ? std::make_unique<MatchingFrontiers>(Multigraph(matching->ends)) : nullptr;
}

}  // namespace lecam::schemes
