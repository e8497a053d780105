// The discretisation of Li and Yuan (section "Discretization"), which leaves a constant number of sizes.
//
// Method: a small size, one of at most the threshold, becomes either 0 or the threshold, with the odds that keep its
// mean. A larger one is rounded down to a step.
// Cost: linear in the atoms, or in the steps for a named law.
// What it keeps: the mean falls only through large sizes, by less than a step each time, and so by at most the share
// step / threshold. The small sizes' errors have mean 0 and a variance of at most threshold x their mean.
#pragma once

#include <cstdint>

#include "lecam/size.hpp"
#include "probability/grid_law.hpp"
#include "probability/ruler.hpp"

namespace lecam {

struct Discretisation {
  std::int64_t stride = 1;           ///< Ticks in a step: the paper's epsilon^5 of the capacity.
  std::int32_t threshold_cells = 1;  ///< Steps in the threshold, the paper's epsilon^4. At most the ruler's limit.
};

/// The law has no shift, and no mass between 0 and the threshold.
GridLaw discretise(const Size& size, const Ruler& ruler, const Discretisation& discretisation);

}  // namespace lecam
