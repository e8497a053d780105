// A size rounded onto a grid, in a known direction.
//
// Rounding down gives a stochastically smaller size and rounding up a larger one, and sums keep that order, so the two
// bracket every tail of a sum. The bracket widens by a cell per item. `spread` instead splits each atom between its two
// neighbours and keeps the mean, so the errors mostly cancel: see sum_tail.hpp for what that still proves.
#pragma once

#include <cstdint>
#include <vector>

#include "lecam/size.hpp"
#include "probability/ruler.hpp"

namespace lecam {

/// Is `shift + cells[k] * stride` ticks with probability `masses[k]`, and above the ruler's limit otherwise.
struct GridLaw {
  std::int64_t shift = 0;
  std::vector<std::int32_t> cells{};  ///< Rising.
  std::vector<double> masses{};
  double beyond = 0;
  bool was_spread = false;

  /// `cell` is present already, or above all that are.
  void add(std::int64_t cell, double mass);

  bool operator==(const GridLaw&) const = default;
};

enum class Rounding : std::uint8_t { down, up };

struct Grid {
  /// Ticks in a cell. A size must span fewer than 2^31 cells below the limit.
  std::int64_t stride = 1;

  /// Whether each size's cells start at its own least value, so that a certain size is never rounded.
  bool shifts = true;

  /// A named law's upper tail ends where this much is left; the rest moves in the direction of rounding.
  double negligible = 1e-30;
};

/// The least of 1, 2, 5, 10, 20... that splits `ticks` into at most `cells`; round decimals then stay on the grid.
std::int64_t stride_for(std::int64_t ticks, std::int64_t cells);

/// `ruler` was made for this size, among others, and has at most 2^62 ticks. The lowest 1e-30 of a named law joins its
/// first cell.
GridLaw round_size(const Size& size, const Ruler& ruler, const Grid& grid, Rounding rounding);

/// The same mean on a grid with `factor` times the stride.
GridLaw spread(const GridLaw& law, std::int32_t factor);

}  // namespace lecam
