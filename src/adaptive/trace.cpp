#include "adaptive/trace.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

namespace lecam::adaptive {
namespace {

constexpr std::size_t most_policy_entries = 1'500'000;  // some 35 MB as JSON

/// The probability of entering one stock, by room.
class Arrivals {
 public:
  /// `cells` is 0 if the grid is too fine for an array.
  explicit Arrivals(std::int64_t cells) : dense_(cells) {}

  void add(std::int64_t room, double mass) {
    (dense_.empty() ? sparse_[room] : dense_[room]) += mass;
    least = std::min(least, room);
    most = std::max(most, room);
  }

  /// Takes out the greatest room that is left. More may arrive below it.
  std::optional<std::pair<std::int64_t, double>> take() {
    if (!sparse_.empty()) {
      const auto greatest = sparse_.extract(std::prev(sparse_.end()));
      return std::pair(greatest.key(), greatest.mapped());
    }
    for (; most >= least && !dense_.empty(); --most) {
      if (dense_[most] > 0) return std::pair(most, std::exchange(dense_[most], 0));
    }
    return std::nullopt;
  }

  std::int64_t least = INT64_MAX;
  std::int64_t most = -1;

  // The rooms in which selection asks for this stock's worth: a range, or on a fine grid each of them.
  std::int64_t least_asked = INT64_MAX;
  std::int64_t most_asked = -1;
  std::set<std::int64_t> asked;

 private:
  std::vector<double> dense_;
  std::map<std::int64_t, double> sparse_;
};

struct Thrift {
  double least_mass = 1e-16;
  std::int64_t knot_spacing = 1;
};

class Tracer {
 public:
  Tracer(const JobGrid& grid, Plan& plan, Thrift thrift, Pace& pace)
      : grid_(grid), plan_(plan), thrift_(thrift), pace_(pace), traced_{{grid.step, grid.exact, grid.task.alike}} {}

  /// Returns false if the policy grows too large.
  bool run() {
    arrivals_at(0).add(grid_.last, 1);
    std::unordered_map<std::int64_t, std::int64_t> node_of = {{Action::none, Action::none}};
    std::vector<Node>& nodes = traced_.decisions.nodes;
    for (; !pending_.empty(); pending_.erase(pending_.begin())) {
      auto& [stock, arrivals] = *pending_.begin();
      node_of[stock] = std::ssize(nodes);
      nodes.push_back(leave(stock, arrivals));
      entries_ += 3 + nodes.back().rooms.size() + nodes.back().knots.size();
      if (entries_ > most_policy_entries) return false;
    }
    for (Node& node : nodes) {
      for (Action& action : node.actions) action.next = node_of.at(action.next);
    }
    return true;
  }

  [[nodiscard]] bool has_long_rows_of_knots() const {
    std::size_t knots = 0;
    for (const Node& node : traced_.decisions.nodes) knots += node.knots.size();
    const auto spacing = static_cast<std::size_t>(thrift_.knot_spacing);
    return knots > 100 * traced_.decisions.nodes.size() && 100 * spacing < static_cast<std::size_t>(grid_.last);
  }

  Traced traced() && { return std::move(traced_); }

 private:
  Arrivals& arrivals_at(std::int64_t stock) {
    return pending_.try_emplace(stock, plan_.sparse() ? 0 : grid_.last + 1).first->second;
  }

  [[nodiscard]] std::int64_t knot_below(std::int64_t room) const {
    return room < 8 * thrift_.knot_spacing || room == grid_.last ? room : room - room % thrift_.knot_spacing;
  }

  [[nodiscard]] std::int64_t knot_after(std::int64_t knot) const {
    return knot < 8 * thrift_.knot_spacing ? knot + 1 : std::min(knot + thrift_.knot_spacing, grid_.last);
  }

  /// As the follower will find it from the knots.
  double ask(std::int64_t stock, Arrivals& arrivals, std::int64_t room) const {
    arrivals.least_asked = std::min(arrivals.least_asked, room);
    arrivals.most_asked = std::max(arrivals.most_asked, room);
    if (plan_.sparse()) arrivals.asked.insert(room);
    const std::int64_t low = plan_.sparse() || thrift_.knot_spacing == 1 ? room : knot_below(room);
    if (low == room) return plan_.worth(stock, room);
    return between_knots(low, plan_.worth(stock, low), knot_after(low), plan_.worth(stock, knot_after(low)), room);
  }

  void note_worths(std::int64_t stock, const Arrivals& arrivals, Node& node) const {
    node.knots.assign(arrivals.asked.begin(), arrivals.asked.end());
    if (!plan_.sparse() && arrivals.most_asked >= 0) {
      node.knots = {knot_below(arrivals.least_asked)};
      while (node.knots.back() < arrivals.most_asked) node.knots.push_back(knot_after(node.knots.back()));
    }
    for (const std::int64_t knot : node.knots) node.worths.push_back(plan_.worth(stock, knot));
  }

  Node leave(std::int64_t stock, Arrivals& arrivals) {
    Node node;
    note_worths(stock, arrivals, node);
    const auto note = [&](std::int64_t room) {
      const Action action = plan_.action(room);
      if (node.actions.empty() || node.actions.back() != action) {
        node.actions.push_back(action);
        node.rooms.push_back(room);
      }
      node.rooms.back() = room;
      const bool is_quick = action.job == Action::none || (grid_.task.rule != Rule::cancel && all_known_);
      pace_.spend_or_stop(10 + (is_quick ? 0 : 2 * static_cast<double>(grid_.laws[action.job].size())));
      return action;
    };
    if (arrivals.most < 0) return node;
    all_known_ = plan_.enter(stock, arrivals.least, arrivals.most, pace_);
    for (std::int64_t room = arrivals.most; all_known_ && room >= 0; --room) note(room);
    while (const auto arrival = arrivals.take()) {
      const auto [room, mass] = *arrival;
      if (all_known_) {
        traced_.value += mass * plan_.worth(stock, room);
      } else if (mass >= thrift_.least_mass) {
        act(note(room), stock, room, mass);
      }
    }
    std::ranges::reverse(node.rooms);
    std::ranges::reverse(node.actions);
    return node;
  }

  void act(const Action& action, std::int64_t stock, std::int64_t room, double mass) {
    if (action.next == Action::none) return;
    Arrivals& next = arrivals_at(action.next);
    if (action.job == Action::none) {
      next.add(room, mass);
    } else if (grid_.task.rule == Rule::select) {
      look(action, next, room, mass);
    } else {
      start(action, next, action.next == stock, room, mass);
    }
  }

  void look(const Action& action, Arrivals& next, std::int64_t room, double mass) {
    const JobLaw& law = grid_.laws[action.job];
    const double before = ask(action.next, next, room);
    double rejected = 0;
    std::size_t k = 0;
    for (; k < law.size() && law.cells[k] <= room; ++k) {
      if (pays_to_accept(law.profits[k], ask(action.next, next, room - law.cells[k]), before)) {
        traced_.value += mass * law.masses[k] * law.profits[k];
        next.add(room - law.cells[k], mass * law.masses[k]);
      } else {
        rejected += law.masses[k];
      }
    }
    next.add(room, mass * (rejected + (k == 0 ? 1 : law.tails[k - 1])));
  }

  void start(const Action& action, Arrivals& next, bool repeats, std::int64_t room, double mass) {
    const JobLaw& law = grid_.laws[action.job];
    const std::int64_t longest = action.cancel == Action::none ? room : action.cancel;
    const bool can_stay = repeats && law.cells[0] == 0;
    if (can_stay) mass /= law.tails[0];
    double earned = 0;
    std::size_t k = 0;
    for (; k < law.size() && law.cells[k] <= longest; ++k) {
      earned += law.masses[k] * law.profits[k];
      if (k > 0 || !can_stay) next.add(room - law.cells[k], mass * law.masses[k]);
    }
    traced_.value += mass * earned;
    if (action.cancel != Action::none) next.add(room - action.cancel, mass * law.tails[k - 1]);
  }

  const JobGrid& grid_;
  Plan& plan_;
  Thrift thrift_;
  Pace& pace_;
  Traced traced_;
  std::map<std::int64_t, Arrivals> pending_;
  std::size_t entries_ = 0;
  bool all_known_ = false;
};

}  // namespace

Traced trace(const JobGrid& grid, Plan& plan, Pace& pace) {
  for (Thrift thrift;;) {
    Tracer tracer(grid, plan, thrift, pace);
    if (tracer.run()) return std::move(tracer).traced();
    if (thrift.least_mass > 1) return {{grid.step, grid.exact}};
    const bool knots_are_the_bulk = tracer.has_long_rows_of_knots() && !plan.sparse();
    thrift.knot_spacing *= knots_are_the_bulk ? 4 : 1;
    thrift.least_mass *= knots_are_the_bulk ? 10 : thrift.least_mass < 1e-10 ? 1e3 : 10;
  }
}

}  // namespace lecam::adaptive
