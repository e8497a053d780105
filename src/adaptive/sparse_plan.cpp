#include "adaptive/sparse_plan.hpp"

#include <exception>

namespace lecam::adaptive {
namespace {

constexpr int deepest_recursion = 1000;

class TooManyStates : public std::exception {};

}  // namespace

std::optional<double> SparsePlan::solve(double most_work, Pace& pace) {
  pace_ = &pace;
  last_work_ = pace.spent() + most_work;
  try {
    return visit(0, grid_.last, 0);
  } catch (const TooManyStates&) {
    return std::nullopt;
  }
}

bool SparsePlan::enter(std::size_t stock, std::int64_t /*least_room*/, std::int64_t /*most_room*/, Pace& /*pace*/) {
  entered_ = stock;
  return false;
}

SparsePlan::Best SparsePlan::look_at(int job, std::size_t next, std::int64_t room, int depth) {
  const JobLaw& law = grid_.laws[job];
  const double rejected = visit(next, room, depth);
  Best best{rejected, {.job = job, .next = static_cast<std::int64_t>(next)}};
  for (std::size_t k = 0; k < law.size() && law.cells[k] <= room; ++k) {
    best.worth += law.masses[k] * std::max(0.0, law.profits[k] + visit(next, room - law.cells[k], depth) - rejected);
  }
  return best;
}

SparsePlan::Best SparsePlan::start(int job, std::size_t next, bool repeats, std::int64_t room, int depth) {
  const JobLaw& law = grid_.laws[job];
  Best best;
  double sum = 0;
  double moves_on = 1;
  bool earns = false;
  for (std::size_t k = 0; k < law.size() && law.cells[k] <= room; ++k) {
    const bool stays = repeats && law.cells[k] == 0;
    if (stays) moves_on = law.tails[k];
    const double after = stays ? 0 : visit(next, room - law.cells[k], depth);
    sum += law.masses[k] * (law.profits[k] + after);
    earns |= law.profits[k] > 0;
    const bool cancels = grid_.task.rule == Rule::cancel && law.tails[k] > 0 && !stays;
    const double worth = (sum + (cancels ? law.tails[k] * after : 0)) / moves_on;
    if (earns && worth >= best.worth)
      best = {worth, {job, cancels ? law.cells[k] : Action::none, static_cast<std::int64_t>(next)}};
  }
  return best;
}

double SparsePlan::visit(std::size_t stock, std::int64_t room, int depth) {
  pace_->spend_or_stop(200);
  if (const auto known = best_.find({stock, room}); known != best_.end()) return known->second.worth;
  if (pace_->spent() > last_work_ || ++depth > deepest_recursion) throw TooManyStates();
  Best best;
  const auto consider = [&](const Best& other) {
    if (other.worth > best.worth || best.action.next == Action::none) best = other;
  };
  std::vector<Move> moves;
  stocks_.list_moves(stock, moves);
  for (const auto& [pool, next] : moves) {
    if (pool == no_pool) {
      consider({visit(next, room, depth), {.next = static_cast<std::int64_t>(next)}});
      continue;
    }
    for (const int job : grid_.task.pools[pool].jobs) {
      consider(grid_.task.rule == Rule::select ? look_at(job, next, room, depth)
                                               : start(job, next, false, room, depth));
    }
  }
  for (const int job : grid_.task.endless) consider(start(job, stock, true, room, depth));
  return (best_[{stock, room}] = best).worth;
}

}  // namespace lecam::adaptive
