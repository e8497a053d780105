#include "adaptive/follower.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "lecam/error.hpp"

namespace lecam::detail {

using adaptive::Action;
using adaptive::Rule;

Follower::Follower(Policy policy)
    : policy_(std::move(policy)),
      ruler_({}, data().task.capacity, Ruler::finest),
      step_(std::max<Ticks>(1, ruler_.floor_of_any(data().decisions.step))),
      room_(ruler_.limit()),
      cells_(static_cast<std::int64_t>(room_ / step_)),
      started_(data().task.jobs.size()),
      first_alike_left_(data().decisions.alike.size()) {
  find_advice();
}

bool Follower::is_left(int job) const { return started_[data().counted_as[job]] < data().task.jobs[job].copies; }

std::optional<int> Follower::stand_in(int job) const {
  const int list = data().alike_in[job];
  if (list < 0) return is_left(job) ? std::optional(job) : std::nullopt;
  const std::vector<int>& alike = data().decisions.alike[list];
  return first_alike_left_[list] < alike.size() ? std::optional(alike[first_alike_left_[list]]) : std::nullopt;
}

void Follower::find_advice() {
  const std::vector<adaptive::Node>& nodes = data().decisions.nodes;
  for (std::size_t list = 0; list < first_alike_left_.size(); ++list) {
    const std::vector<int>& alike = data().decisions.alike[list];
    while (first_alike_left_[list] < alike.size() && !is_left(alike[first_alike_left_[list]]))
      ++first_alike_left_[list];
  }
  while (first_unseen_ < std::ssize(started_) && !is_left(first_unseen_)) ++first_unseen_;
  for (advice_ = {}; cells_ >= 0 && node_ < std::ssize(nodes);) {
    const Action action = nodes[node_].action(cells_);
    const bool is_job = action.job != Action::none && stand_in(action.job);
    if (is_job && (data().task.rule == Rule::select || fits(data().least_to_earn[action.job]))) advice_ = action;
    if (advice_.job != Action::none || action.next <= node_) return;
    node_ = action.next;
  }
}

std::optional<int> Follower::improvise() const {
  const adaptive::Task& task = data().task;
  const double room = ruler_.length(room_);
  std::optional<int> best;
  double best_rate = 0;
  int tried = 0;
  for (const int job : data().by_least_to_earn) {
    if (data().least_to_earn[job] > room || tried == 100) break;  // so that an answer is always quick
    if (!is_left(job)) continue;
    ++tried;
    if (const double rate = task.earned_by(job, room) / task.time_until(job, room); rate > best_rate) {
      best = job;
      best_rate = rate;
    }
  }
  return best;
}

std::optional<Follower::Step> Follower::next() const {
  if (room_ < 0) return std::nullopt;
  if (data().task.fixed_order)
    return first_unseen_ < std::ssize(started_) ? std::optional(Step{first_unseen_}) : std::nullopt;
  if (advice_.job == Action::none) {
    const std::optional<int> job = improvise();
    return job ? std::optional(Step{*job}) : std::nullopt;
  }
  Step step{*stand_in(advice_.job)};
  if (advice_.cancel != Action::none)
    step.cancel_at = ruler_.length(std::min<Ticks>(advice_.cancel, room_ / step_) * step_);
  return step;
}

std::int64_t Follower::cells_after(double size) const {
  const Ticks used = ruler_.ceil_of_any(size);
  if (used > room_) return -1;
  return static_cast<std::int64_t>(data().decisions.exact ? (room_ - used) / step_
                                                          : cells_ - (used + step_ - 1) / step_);
}

double Follower::worth_next(std::int64_t cells) const {
  return advice_.next == Action::none ? 0 : data().decisions.nodes[advice_.next].worth(cells);
}

double Follower::price_of(double size) const {
  const std::int64_t after = cells_after(size);
  if (after >= 0) return std::max(0.0, worth_next(cells_) - worth_next(after));
  return fits(size) && worth_next(cells_) == 0 ? 0 : HUGE_VAL;
}

bool Follower::accepts(double size, double profit) const {
  const std::int64_t after = cells_after(size);
  return profit > 0 &&
         (after >= 0 ? adaptive::pays_to_accept(profit, worth_next(after), worth_next(cells_)) : price_of(size) == 0);
}

void Follower::record(int job, double used) {
  if (advice_.job != Action::none) {
    const int list = data().alike_in[job];
    const bool as_advised =
        data().counted_as[job] == data().counted_as[advice_.job] || (list >= 0 && list == data().alike_in[advice_.job]);
    if (as_advised) node_ = advice_.next;
  }
  ++started_[data().counted_as[job]];
  cells_ = std::max<std::int64_t>(cells_after(used), -1);
  room_ = std::max<Ticks>(room_ - ruler_.ceil_of_any(used), -1);
  find_advice();
}

}  // namespace lecam::detail

namespace lecam {
namespace {

int checked_job(const detail::Follower& follower, const std::string& item, double size) {
  if (!(size >= 0)) throw InputError(fmt::format("a size must be 0 or more, not {}", size));
  return follower.data().ids.require(item, "item");
}

}  // namespace

PolicyRun::PolicyRun(const Policy& policy) : follower_(std::make_unique<detail::Follower>(policy)) {}
PolicyRun::PolicyRun(const PolicyRun& other) : follower_(std::make_unique<detail::Follower>(*other.follower_)) {}
PolicyRun::~PolicyRun() = default;

PolicyRun& PolicyRun::operator=(const PolicyRun& other) {
  if (this != &other) *follower_ = *other.follower_;
  return *this;
}

std::optional<Advice> PolicyRun::next() const {
  const std::optional<detail::Follower::Step> step = follower_->next();
  return step ? std::optional(Advice{follower_->data().task.jobs[step->job].id, step->cancel_at}) : std::nullopt;
}

bool PolicyRun::accepts(const std::string& item, double size, double profit) const {
  if (follower_->data().task.rule != adaptive::Rule::select) throw InputError("a knapsack has no offers to accept");
  if (std::isnan(profit)) throw InputError("the profit is not a number");
  checked_job(*follower_, item, size);
  return follower_->accepts(size, profit);
}

void PolicyRun::record(const Event& event) {
  follower_->record(checked_job(*follower_, event.item, event.size), event.accepted ? event.size : 0);
}

}  // namespace lecam
