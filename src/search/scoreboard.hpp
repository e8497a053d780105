// The one place that records a search's best solution and bound, and turns them into a status.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "lecam/options.hpp"
#include "lecam/result.hpp"
#include "search/watch.hpp"

namespace lecam {

enum class Objective : std::uint8_t {
  least_cost,    ///< The gap is relative.
  most_profit,   ///< The gap is relative.
  most_utility,  ///< The gap is absolute, as in the paper.
};

/// Not synchronised: lanes read it freely, and it is written only where they meet.
template <class Candidate>
class Scoreboard {
 public:
  /// `bound` holds without any search.
  Scoreboard(Objective objective, double bound, const Options& options, const Watch& watch)
      : objective_(objective), options_(options), watch_(watch), bound_(bound) {}

  /// Keeps the candidate if it is strictly better than the best.
  bool offer(Candidate candidate, double value) {
    if (best_ && !better(value, value_)) return false;
    best_ = std::move(candidate);
    value_ = value;
    return true;
  }

  void prove(double bound) {
    if (better(bound_, bound)) bound_ = bound;
  }

  [[nodiscard]] bool has_solution() const { return best_.has_value(); }
  [[nodiscard]] const Candidate& best() const { return best_.value(); }
  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] double bound() const { return bound_; }

  [[nodiscard]] double gap() const {
    const double distance = std::abs(bound_ - value_);
    if (std::isinf(distance)) return 1;
    return objective_ == Objective::most_utility || distance == 0 ? distance : distance / std::max(bound_, value_);
  }

  [[nodiscard]] bool closed() const { return best_ && gap() <= std::max(options_.gap, noise); }

  /// Tells the user's callback, at most ten times a second. Call it on the thread that called `solve`.
  void report() {
    if (!options_.on_progress || watch_.seconds() < next_report_) return;
    next_report_ = watch_.seconds() + 0.1;
    options_.on_progress(
        {.seconds = watch_.seconds(), .value = best_ ? std::optional(value_) : std::nullopt, .bound = bound_});
  }

  /// Throws std::logic_error if the solution beats the bound: no answer is better than a false one.
  template <class Solution>
  [[nodiscard]] Result<Solution> result(Solution solution) const {
    Result<Solution> result{.solution = std::move(solution), .value = value_, .bound = bound_, .gap = gap()};
    if (better(value_, bound_)) {
      if (std::abs(value_ - bound_) > 1e-9 * std::max(1.0, std::abs(value_))) {
        throw std::logic_error("a solution is better than the proved bound");
      }
      result.bound = value_;
      result.gap = 0;
    }
    if (closed()) {
      result.status = result.gap <= noise ? Status::optimal : Status::within_gap;
    } else {
      result.status = watch_.cause().value_or(Status::stalled);
    }
    return result;
  }

  template <class Solution>
  [[nodiscard]] Result<Solution> no_solution(const std::string& reason) const {
    return {.status = watch_.cause().value_or(Status::stalled), .bound = bound_, .reason = reason};
  }

 private:
  static constexpr double noise = 1e-12;

  [[nodiscard]] bool better(double a, double b) const { return objective_ == Objective::least_cost ? a < b : a > b; }

  Objective objective_;
  const Options& options_;
  const Watch& watch_;
  std::optional<Candidate> best_;
  double value_ = 0;
  double bound_;
  double next_report_ = 0;
};

}  // namespace lecam
