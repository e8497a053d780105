// The law of a sum of independent sizes, closely enough to draw. No value or bound rests on it.
//
// Method: the earlier law of probability/total_law.hpp, moved half way to the later one.
#pragma once

#include <span>
#include <vector>

#include "lecam/size.hpp"
#include "pages/chart.hpp"

namespace lecam::pages {

class TotalShape {
 public:
  /// Reaches at least to `shown`, and nearly to the end of the finite totals. `work` is roughly in nanoseconds.
  TotalShape(std::span<const Size> sizes, double shown, double work = 1e8);

  [[nodiscard]] double mean() const { return mean_; }

  /// Pr[total <= x]
  [[nodiscard]] double within(double x) const;

  /// Infinite if the total is that likely never to end.
  [[nodiscard]] double quantile(double level) const;

  /// The same, given that the total is finite; 0 if it never is.
  [[nodiscard]] double finite_quantile(double level) const;

  /// Of `within`.
  [[nodiscard]] std::vector<Point> curve(double from, double to) const;

 private:
  std::vector<Point> steps_;  ///< Rising totals, and the probability up to each.
  double mean_ = 0;
};

}  // namespace lecam::pages
