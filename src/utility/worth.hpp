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

/// Refining ends at this width, or once the upper end is at most `uninteresting`, or when the pace says so.
Bracket expected_payoff(std::span<const Size> sizes, const Payoff& payoff, double width, Pace& pace,
                        double uninteresting = -HUGE_VAL);

/// The least time that the total meets at this level; infinite if there is none. `width` is a share of that time.
Bracket total_quantile(std::span<const Size> sizes, double level, double width, Pace& pace);

std::vector<Size> sizes_at(std::span<const Size> sizes, std::span<const int> items);

}  // namespace lecam::utility
