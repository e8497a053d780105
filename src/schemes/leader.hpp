// The best set that a fixed-set scheme has met, judged on the user's own numbers.
#pragma once

#include <cstddef>
#include <span>

#include "utility/standing.hpp"

namespace lecam::schemes {

class Leader {
 public:
  /// A set's value is under the `relaxed` payoff, and bounds are on the `stated` one. `sizes` outlives this.
  Leader(std::span<const Size> sizes, utility::Payoff stated, utility::Payoff relaxed, double epsilon, double gap)
      : sizes_(sizes),
        stated_(std::move(stated)),
        tolerance_(epsilon * stated_.range()),
        standing_(sizes, std::move(relaxed), std::min(gap, tolerance_ / 10)) {}

  void consider(const Set& set, Pace& pace) { standing_.consider(set, pace); }
  void sharpen(Pace& pace) { standing_.sharpen(pace); }

  [[nodiscard]] double bound_on(const Set& set, Pace& pace) const {
    return expected_payoff(utility::sizes_at(sizes_, set), stated_, {.width = tolerance_ / 10}, pace).upper;
  }

  [[nodiscard]] const std::optional<Set>& best() const { return standing_.best(); }
  [[nodiscard]] double value() const { return standing_.value(); }
  [[nodiscard]] double tolerance() const { return tolerance_; }

  /// Sets that are worth at most this need no visit.
  [[nodiscard]] double cutoff() const { return value() + 0.999 * tolerance_; }

  std::size_t signatures = 0;  ///< Visited.

 private:
  std::span<const Size> sizes_;
  utility::Payoff stated_;
  double tolerance_;
  utility::Standing standing_;
};

}  // namespace lecam::schemes
