// A function of the cells that are left, stored only where it changes. Values are never negative.
#pragma once

#include <cstdint>
#include <vector>

#include "probability/grid_law.hpp"

namespace lecam::utility {

struct Curve {
  std::int64_t first = 0;
  std::vector<double> values{};
  double before = 0;
  double after = 0;

  [[nodiscard]] std::int64_t end() const { return first + std::ssize(values); }

  [[nodiscard]] double at(std::int64_t cell) const {
    if (cell < first) return before;
    return cell < end() ? values[cell - first] : after;
  }

  /// out[i] = E[curve(from + i - size)]. A size beyond the law's limit gives `before`. The law has no shift.
  void expect(const GridLaw& law, std::int64_t from, std::span<double> out) const;

  /// The same as a curve, which is right up to the cell `last` only.
  [[nodiscard]] Curve delayed(const GridLaw& law, std::int64_t last) const;

  /// Stores at least the cells from `from` up to `to`.
  void widen(std::int64_t from, std::int64_t to);

  /// Becomes the larger of the two everywhere.
  void raise_to(const Curve& other);

  /// Drops the ends that are within `tolerance` of the constants, which rise to cover them.
  void trim_upwards(double tolerance);

  /// Whether `other` is nowhere above this by more than `margin`.
  [[nodiscard]] bool covers(const Curve& other, double margin) const;
};

/// Of Curve::expect, roughly in nanoseconds.
inline double work_of(const GridLaw& law, std::size_t cells) {
  return 150 + static_cast<double>(cells) * (0.5 + 0.1 * static_cast<double>(law.cells.size()));
}

}  // namespace lecam::utility
