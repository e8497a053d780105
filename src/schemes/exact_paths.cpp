#include "schemes/exact_paths.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <unordered_set>

#include "schemes/heavy_sets.hpp"
#include "schemes/signature_key.hpp"

namespace lecam::schemes {
namespace {

constexpr std::size_t most_remembered_paths = 4'000'000;

bool has_no_cycle(const Graph& graph) {
  std::vector<std::size_t> waiting;
  std::vector<int> ready;
  for (int node = 0; node < graph.nodes(); ++node) {
    if (waiting.emplace_back(graph.leaving(node, Direction::backward).size()) == 0) ready.push_back(node);
  }
  for (std::size_t done = 0; done < ready.size(); ++done) {
    for (const int arc : graph.leaving(ready[done])) {
      if (--waiting[graph.arcs()[arc].to] == 0) ready.push_back(graph.arcs()[arc].to);
    }
  }
  return std::ssize(ready) == graph.nodes();
}

class PathEnumeration {
 public:
  PathEnumeration(const utility::Trip& trip, const Appraisal& appraisal, Leader& leader, Pace& pace)
      : trip_(trip),
        graph_(trip.network.graph),
        appraisal_(appraisal),
        items_(appraisal.items),
        leader_(leader),
        pace_(pace),
        weight_left_(trip.tree(Direction::backward, [&](int edge) { return appraisal.weights[edge]; }).distance),
        merges_(!items_.light.empty() && (appraisal.falls() || has_no_cycle(graph_))),
        on_path_(graph_.nodes()) {}

  double run() {
    enter({trip_.source, Key(items_.light_cells.size()),
           std::make_shared<const HeavyCurve>(appraisal_.no_heavy_items())});
    while (!stops_.empty()) {
      Stop& stop = stops_.back();
      path_.resize(stops_.size() - 1);
      if (stop.arcs_left.empty()) {
        on_path_[stop.node] = false;
        stops_.pop_back();
        continue;
      }
      const Arc& arc = graph_.arcs()[stop.arcs_left.back()];
      stop.arcs_left.pop_back();
      path_.push_back(arc.item);
      enter(after(stop, arc));
    }
    return bound_;
  }

 private:
  struct Stop {
    int node;
    Key key;  ///< The signature, then the heavy edges.
    std::shared_ptr<const HeavyCurve> curve;
    std::vector<int> arcs_left{};
  };

  Stop after(const Stop& stop, const Arc& arc) {
    Stop next{arc.to, stop.key, stop.curve};
    if (!items_.heavy[arc.item]) {
      add_steps(steps_of(items_, arc.item), next.key);
      return next;
    }
    if (merges_) next.key.push_back(arc.item);
    next.curve = std::make_shared<const HeavyCurve>(appraisal_.with(*stop.curve, arc.item, pace_));
    return next;
  }

  bool is_new(const Stop& stop) {
    Key key = stop.key;
    key.push_back(stop.node);
    return seen_.size() < most_remembered_paths ? seen_.insert(std::move(key)).second : !seen_.contains(key);
  }

  void enter(Stop stop) {
    pace_.spend_or_stop(500);
    if (merges_ && !is_new(stop)) return;
    const Rates rates = rates_in(items_, stop.key);
    const double bound = appraisal_.at_most(*stop.curve, appraisal_.weight_of(rates) + weight_left_[stop.node], pace_);
    if (bound <= std::max(leader_.cutoff(), bound_)) {
      bound_ = std::max(bound_, bound);
    } else if (stop.node == trip_.target) {
      bound_ = std::max(bound_, arrive(*stop.curve, rates));
    } else {
      list_arcs(stop);
      on_path_[stop.node] = true;
      stops_.push_back(std::move(stop));
    }
  }

  void list_arcs(Stop& stop) const {
    for (const int position : graph_.leaving(stop.node)) {
      const Arc& arc = graph_.arcs()[position];
      if (trip_.allows(arc) && !on_path_[arc.to] && std::isfinite(weight_left_[arc.to]))
        stop.arcs_left.push_back(position);
    }
    std::ranges::stable_sort(stop.arcs_left, std::greater(), [&](int position) {
      return appraisal_.weights[graph_.arcs()[position].item] + weight_left_[graph_.arcs()[position].to];
    });
  }

  double arrive(const HeavyCurve& curve, const Rates& rates) {
    if (items_.light.empty()) return settle_heavy_set(path_, curve, appraisal_, leader_, pace_);
    ++leader_.signatures;
    const double worth = appraisal_.worth(curve, rates, pace_);
    if (worth > best_worth_) leader_.consider(path_, pace_);
    best_worth_ = std::max(best_worth_, worth);
    return worth + appraisal_.error(rates);
  }

  const utility::Trip& trip_;
  const Graph& graph_;
  const Appraisal& appraisal_;
  const Discretised& items_;
  Leader& leader_;
  Pace& pace_;
  std::vector<double> weight_left_;
  bool merges_;
  std::vector<bool> on_path_;
  std::vector<Stop> stops_;
  Set path_;
  std::unordered_set<Key, KeyHash> seen_;
  double best_worth_ = -HUGE_VAL;
  double bound_ = -HUGE_VAL;
};

}  // namespace

double enumerate_paths(const utility::Trip& trip, const Appraisal& appraisal, Leader& leader, Pace& pace) {
  return PathEnumeration(trip, appraisal, leader, pace).run();
}

}  // namespace lecam::schemes
