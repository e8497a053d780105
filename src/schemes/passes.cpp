#include "schemes/passes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam::schemes {
namespace {

constexpr double first_pass_budget = 1e8;
constexpr int passes_between_borrowings = 3;
constexpr int most_levels = 12;
constexpr double most_log10_steps = 11;

void check_share(const std::optional<double>& share, std::string_view name, double least) {
  if (share && !(*share >= least && *share <= 1)) {
    throw InputError(fmt::format("{} must be from {} to 1, not {}", name, least, *share));
  }
}

void check_scheme(const Scheme& scheme) {
  if (!(scheme.epsilon >= 1e-6 && scheme.epsilon < 1)) {
    throw InputError(fmt::format("epsilon must be at least 1e-06 and below 1, not {}", scheme.epsilon));
  }
  check_share(scheme.small_size, "the small size", 0);
  check_share(scheme.grid, "the grid", 1e-6);
  check_share(scheme.heavy, "the heavy threshold", 0);
  check_share(scheme.signature_step, "the signature step", 1e-12);
  if (scheme.depth && *scheme.depth < 1) throw InputError("the depth must be 1 or more");
  if (scheme.keep_risk && !scheme.relax) throw InputError("the risk is kept anyway unless the problem is relaxed");
}

}  // namespace

double stretched(double limit, double epsilon) {
  return std::max(limit, parse_number(fmt::format("{:.15g}", limit * (1 + epsilon))).value_or(limit));
}

std::string magnitude(double log10_count) {
  if (log10_count < 6) return fmt::format("{:.0f}", std::pow(10, log10_count));
  return log10_count < 1e6 ? fmt::format("10^{:.0f}", log10_count) : fmt::format("10^({:.1e})", log10_count);
}

void require_runnable(double log10_steps, const std::string& needs) {
  if (log10_steps <= most_log10_steps) return;
  throw InputError(fmt::format("the paper's constants need {}: about {} steps, of which {} can run", needs,
                               magnitude(log10_steps), magnitude(most_log10_steps)));
}

Passes::Passes(const Scheme& scheme, const Options& options, Objective objective)
    : gap_to_borrow(scheme.epsilon / 4),
      report{.epsilon = scheme.epsilon},
      options_(options),
      objective_(objective),
      watch_(options),
      bound_(objective == Objective::least_cost ? 0 : HUGE_VAL) {
  check_scheme(scheme);
}

bool Passes::offer(double value) {
  if (value_ && !better(value, *value_)) return false;
  value_ = value;
  return true;
}

void Passes::prove(double bound) {
  if (!better(bound_, bound)) return;
  bound_ = bound;
  report.borrowed_bound = false;
}

bool Passes::proved() const { return value_ && proof(*value_, bound_).value_or(HUGE_VAL) <= report.epsilon; }

bool Passes::keeps_going() {
  if (options_.on_progress && watch_.seconds() >= next_progress_) {
    next_progress_ = watch_.seconds() + 0.1;
    options_.on_progress({.seconds = watch_.seconds(), .value = value_, .bound = bound_});
  }
  return !(value_ ? watch_.expired() : watch_.overdue());
}

void Passes::borrow_bound(const std::function<double(const Options&)>& borrow) {
  Options shorter = options_;
  const double left = std::max(0.0, options_.time_limit - watch_.seconds());
  shorter.time_limit = std::isinf(left) ? 5 : left / 4;
  shorter.gap = gap_to_borrow;
  shorter.on_progress = {};
  const double before = bound_;
  prove(borrow(shorter));
  report.borrowed_bound |= bound_ != before;
}

void Passes::run(const std::function<bool(const Pass&)>& pass, const std::function<double(const Options&)>& borrow) {
  double budget = first_pass_budget;
  for (int level = 0, overruns = 0; level < most_levels;) {
    Pace pace([&](double spent) { return keeps_going() && (spent < budget || !value_); });
    const auto earlier_thresholds = report.thresholds;
    const bool earlier_complete = std::exchange(report.complete, false);
    try {
      report.complete = pass({level, overruns, budget, pace}) && pace.going();
    } catch (const Overdue&) {  // NOLINT(bugprone-empty-catch): all that it found and proved has been recorded
    }
    if (satisfied() || !keeps_going()) return;
    const bool repeats_itself = earlier_complete && report.complete && earlier_thresholds == report.thresholds;
    if (repeats_itself || level + overruns + 1 >= next_borrowing) {
      borrow_bound(borrow);
      next_borrowing += passes_between_borrowings;
    }
    if (satisfied() || repeats_itself) return;
    ++(report.complete ? level : overruns);
    budget *= report.complete ? 1 : 4;
  }
}

double Passes::settle() {
  if (!value_) return 0;
  const bool beats_bound = better(*value_, bound_);
  if (beats_bound && report.relaxed.empty()) {
    if (std::abs(*value_ - bound_) > 1e-9 * std::max(1.0, std::abs(bound_))) {
      throw std::logic_error("a solution is better than the proved bound");
    }
    bound_ = *value_;
  }
  report.proved_epsilon = proof(*value_, bound_);
  const double distance = beats_bound ? 0 : std::abs(bound_ - *value_);
  return objective_ == Objective::most_utility || distance == 0 ? distance : distance / std::max(bound_, *value_);
}

Status Passes::status(double gap) const {
  if (proved()) return gap <= 1e-12 && report.relaxed.empty() ? Status::optimal : Status::within_gap;
  return watch_.cause().value_or(Status::stalled);
}

}  // namespace lecam::schemes
