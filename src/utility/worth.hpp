// What a given set of sizes is worth, on the user's own numbers.
//
// Method: refines the bracket of probability/total_law.hpp until the answer is close enough.
// Why it bounds: a falling payoff is worth more on the earlier law and less on the later one, and any other payoff is
// a difference of two falling ones.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "lecam/size.hpp"
#include "probability/bracket.hpp"
#include "search/pace.hpp"
#include "utility/payoff.hpp"

namespace lecam::utility {

/// By how much a probability may miss a confidence level and still meet it.
inline constexpr double level_slack = 1e-12;

/// When to stop refining, if the pace does not end first.
struct Precision {
  double width = 0;
  double costly_width = 0;           ///< Enough once refining is no longer cheap.
  double uninteresting = -HUGE_VAL;  ///< An upper end that needs no more digits.

  [[nodiscard]] bool met_by(const Bracket& bracket, bool costly) const {
    return bracket.width() <= std::max(width, costly ? costly_width : 0) || bracket.upper <= uninteresting;
  }
};

Bracket expected_payoff(std::span<const Size> sizes, const Payoff& payoff, const Precision& precision, Pace& pace,
                        bool on_two_threads = false);

/// The least time that the total meets at this level; infinite if there is none. `width` is a share of that time.
Bracket total_quantile(std::span<const Size> sizes, double level, double width, Pace& pace);

std::vector<Size> sizes_at(std::span<const Size> sizes, std::span<const int> items);

}  // namespace lecam::utility
