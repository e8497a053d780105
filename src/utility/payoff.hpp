// A deadline or a utility, as one kind of function of the total: linear between points, and constant past the last.
#pragma once

#include <utility>
#include <vector>

#include "lecam/goal.hpp"

namespace lecam::utility {

/// Throws InputError.
void validate(const Goal& goal);

class Payoff {
 public:
  explicit Payoff(const Deadline& deadline);
  explicit Payoff(const Utility& utility);

  /// Of a goal that is no Confidence.
  static Payoff of(const Goal& goal);

  /// Every total above this earns `past`.
  [[nodiscard]] double horizon() const { return points_.back().first; }
  [[nodiscard]] double past() const { return past_; }

  /// Every total up to this earns what 0 does.
  [[nodiscard]] double plateau() const;

  [[nodiscard]] double top() const { return top_; }
  [[nodiscard]] double bottom() const { return bottom_; }
  [[nodiscard]] double range() const { return top_ - bottom_; }

  /// Whether a later total is never better.
  [[nodiscard]] bool falls() const;

  /// At a total that is known to be within the horizon, whatever rounding did to `total`.
  [[nodiscard]] double within(double total) const;

  /// Over the totals from `from` to `to`.
  [[nodiscard]] double average(double from, double to) const;
  [[nodiscard]] double most(double from, double to) const;

  /// The least falling payoff that is nowhere below this one.
  [[nodiscard]] Payoff envelope() const;

  /// Two falling payoffs, of which this one is the first less the second.
  [[nodiscard]] std::pair<Payoff, Payoff> as_difference() const;

  /// The least s such that no total x earns more than `past` + exp(s - tilt x).
  [[nodiscard]] double chernoff_scale(double tilt) const;

 private:
  using Points = std::vector<std::pair<double, double>>;

  Payoff(Points points, double past);

  Points points_;  ///< The first is at 0.
  double past_;
  double top_;
  double bottom_;
};

}  // namespace lecam::utility
