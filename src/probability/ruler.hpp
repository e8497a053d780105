// Counts sizes in whole ticks, so that sums and comparisons are exact on the user's decimals.
//
// The tick is the greatest common divisor of the sizes up to a limit, which makes units irrelevant: gibibytes written
// in bytes get the same ticks as small integers. Where that would give too many ticks, the tick is a power of ten and
// `floor` and `ceil` differ. A sum of ceilings within `limit()` fits for certain; a sum of floors above it does not.
#pragma once

#include <span>

#include "lecam/size.hpp"
#include "probability/decimal.hpp"

namespace lecam {

class Ruler {
 public:
  /// The most ticks that any ruler may have.
  static constexpr double finest = 1e33;

  /// `limit` is finite, and gets at most `most_ticks` ticks. With a continuous law among the sizes, the tick is as
  /// fine as that allows.
  Ruler(std::span<const Size> sizes, double limit, double most_ticks);

  /// `x` is one of the sizes' values, unless the ruler is not exact. Anything above the limit gives `limit() + 1`.
  [[nodiscard]] Ticks floor(double x) const { return measure(x, false); }
  [[nodiscard]] Ticks ceil(double x) const { return measure(x, true); }

  /// The same for any `x` at all.
  [[nodiscard]] Ticks floor_of_any(double x) const;
  [[nodiscard]] Ticks ceil_of_any(double x) const;

  [[nodiscard]] Ticks limit() const { return limit_ticks_; }
  [[nodiscard]] double limit_length() const { return limit_; }
  [[nodiscard]] double length(Ticks ticks) const;

  /// Whether every atom up to the limit is a whole number of ticks.
  [[nodiscard]] bool exact() const { return exact_; }

 private:
  [[nodiscard]] Ticks measure(double x, bool round_up) const;
  [[nodiscard]] Ticks divide(double x, bool round_up) const;

  Decimal tick_{.digits = 1};
  double tick_length_ = 1;
  double limit_;
  Ticks limit_ticks_ = 0;
  bool exact_ = true;
};

}  // namespace lecam
