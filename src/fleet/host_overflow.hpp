// The probability that any resource of a bin overflows, from the problem's own numbers.
//
// Method: packing/bin_overflow.hpp for each resource. Independent resources join as 1 - product(1 - p). A replay joins
// them in the same way within each row, so a row in which two overflow counts once.
// Cost: the given accuracy's work for each resource.
// Why it bounds: the joined probability rises with each part, so the ends of the brackets join separately.
#pragma once

#include <span>
#include <vector>

#include "lecam/fleet.hpp"
#include "probability/overflow.hpp"

namespace lecam::fleet {

struct HostOverflow {
  Bracket any;
  std::vector<double> by_resource;  ///< Upper bounds.
};

/// `items` are positions in `problem.items`. The problem's headroom and model are not looked at.
HostOverflow host_overflow(const Fleet& problem, Model model, std::span<const int> items, int type,
                           const Accuracy& accuracy);

/// Under the problem's model, refined while `risk` lies inside the bracket and more work helps.
HostOverflow settled_overflow(const Fleet& problem, std::span<const int> items, int type, double risk,
                              Accuracy accuracy);

}  // namespace lecam::fleet
