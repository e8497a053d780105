// Sizes and a payoff on one grid, such that no set is worth less there than it really is.
//
// Sizes are rounded down, which can only help a falling payoff; continuous ones as in probability/blurred_law.hpp.
// On a grid that is not exact, any other payoff is raised to its highest value within the rounding error.
#pragma once

#include <cstdint>
#include <span>

#include "utility/curve.hpp"
#include "utility/payoff.hpp"

namespace lecam::utility {

class TimeGrid {
 public:
  /// The coarsest exact grid for these sizes if there is one, and otherwise a very fine one.
  TimeGrid(std::span<const Size> sizes, Payoff payoff);

  /// With the longest round cells of at most this length, or else the finest there are.
  [[nodiscard]] TimeGrid with_cells_of(double length) const;

  [[nodiscard]] double cell() const { return ruler_.length(stride_); }
  [[nodiscard]] bool exact() const { return ruler_.exact() && !continuous_ && stride_ == 1; }

  /// The cells that are left at the start. Any larger total is past the horizon.
  [[nodiscard]] std::int64_t budget() const;

  /// Of one of the sizes. A named law's upper tail is moved down from where `negligible` is left.
  [[nodiscard]] GridLaw law(const Size& size, double negligible) const;

  /// The payoff above its bottom, by the cells that are left after at most `most_items` sizes.
  [[nodiscard]] Curve payoff_curve(std::int64_t most_items) const;

 private:
  [[nodiscard]] bool blurred() const { return continuous_ && falls_ && ruler_.limit() > 0; }

  Payoff payoff_;
  bool falls_;
  bool continuous_;
  Ruler ruler_;
  std::int64_t stride_;
};

}  // namespace lecam::utility
