#include "adaptive/policy_data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "lecam/error.hpp"

namespace lecam::adaptive {
namespace {

void check_node(const Node& node, std::int64_t position, const Decisions& decisions, const Task& task) {
  const auto rises = [](const std::vector<std::int64_t>& rooms) {
    return std::ranges::adjacent_find(rooms, std::greater_equal()) == rooms.end();
  };
  const auto is_sound = [&](const Action& action) {
    const bool leads_on = action.next == Action::none
                              ? action.job == Action::none
                              : action.next >= position && action.next < std::ssize(decisions.nodes);
    return leads_on && action.job < std::ssize(task.jobs) &&
           (action.cancel == Action::none || task.rule == Rule::cancel);
  };
  if (node.rooms.size() != node.actions.size() || node.knots.size() != node.worths.size() || !rises(node.rooms) ||
      !rises(node.knots) || !std::ranges::all_of(node.actions, is_sound)) {
    throw InputError(fmt::format("node {} of the policy does not fit its problem", position));
  }
}

}  // namespace

Action Node::action(std::int64_t room) const {
  if (actions.empty()) return {};
  return actions[std::upper_bound(rooms.begin() + 1, rooms.end(), room) - rooms.begin() - 1];
}

double Node::worth(std::int64_t room) const {
  if (knots.empty()) return 0;
  const std::size_t next = std::ranges::lower_bound(knots, room) - knots.begin();
  if (next == knots.size()) return worths.back();
  if (knots[next] == room) return worths[next];
  return next == 0 ? between_knots(0, 0, knots[0], worths[0], room)
                   : between_knots(knots[next - 1], worths[next - 1], knots[next], worths[next], room);
}

}  // namespace lecam::adaptive

namespace lecam::detail {

PolicyData::PolicyData(adaptive::Task stated, adaptive::Decisions planned)
    : task(std::move(stated)),
      decisions(std::move(planned)),
      alike_in(task.jobs.size(), -1),
      by_least_to_earn(task.jobs.size()) {
  if (!(decisions.step > 0 && task.capacity / decisions.step <= 2e15 &&
        decisions.step <= std::max(task.capacity, 1.0))) {
    throw InputError("the policy's step does not fit the capacity");
  }
  for (std::int64_t k = 0; k < std::ssize(decisions.nodes); ++k)
    adaptive::check_node(decisions.nodes[k], k, decisions, task);
  for (int list = 0; list < std::ssize(decisions.alike); ++list) {
    for (const int job : decisions.alike[list]) {
      if (job < 0 || job >= std::ssize(task.jobs)) throw InputError("the policy names an item that its problem lacks");
      alike_in[job] = list;
    }
  }
  std::map<std::string_view, int> groups;
  for (const Job& job : task.jobs) {
    const int position = ids.add(job.id);
    counted_as.push_back(job.group.empty() ? position : groups.try_emplace(job.group, position).first->second);
    double least = HUGE_VAL;
    for (const Outcome& outcome : job.outcomes)
      least = std::min(least, outcome.profit > 0 ? outcome.size.quantile(0) : HUGE_VAL);
    least_to_earn.push_back(least);
  }
  std::iota(by_least_to_earn.begin(), by_least_to_earn.end(), 0);
  std::ranges::stable_sort(by_least_to_earn, {}, [&](int job) { return least_to_earn[job]; });
}

}  // namespace lecam::detail
