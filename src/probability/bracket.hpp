#pragma once

#include <algorithm>

namespace lecam {

/// Two numbers that a probability is proved to lie between.
struct Bracket {
  double lower = 0;
  double upper = 1;

  [[nodiscard]] double width() const { return upper - lower; }

  void intersect(const Bracket& other) {
    upper = std::min(upper, other.upper);
    lower = std::min(std::max(lower, other.lower), upper);  // they can cross by rounding error
  }
};

}  // namespace lecam
