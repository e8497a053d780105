// The most that a choice among random delays is worth, for every number of cells that may be left.
//
// Method: the first choice is worked out everywhere. If the curves rise, a later one is passed over on each stretch at
// whose end it is worth no more than the best so far is at the start. Poor choices then cost a few look-ups.
// Cost: at most a convolution for each choice.
#pragma once

#include <cstdint>
#include <span>

#include "utility/curve.hpp"

namespace lecam::utility {

/// Uses up `shift` cells and a draw from `law`, and is then worth `curve`.
struct Delay {
  const Curve& curve;
  const GridLaw& law;
  std::int64_t shift;

  [[nodiscard]] double worth(std::int64_t left) const;
};

/// Overwrites `best`, which is right up to the cell `last` only. There is at least one delay, and the likeliest to win
/// should come first. Returns the work, roughly in nanoseconds.
double find_best_delay(std::span<const Delay> delays, std::int64_t last, bool curves_rise, Curve& best);

}  // namespace lecam::utility
