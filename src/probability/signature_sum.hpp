// The law of a sum of many rarely active sizes, from their signature.
//
// Method: the logarithm of the sum's generating function is a series whose first term is the paper's signature. With
// the later terms, which alternate in sign, Le Cam's error shrinks to that of floating point. Panjer's recursion then
// gives the law. Sizes that are often active, or have more than two values besides 0, are convolved with it.
// Cost: a few terms for each size, and cells x the reach of the series, however many sizes there are.
// Why it bounds: rounding errors grow no faster than the same recursion on the terms' absolute values, whose total is
// the exponential of twice the negative ones.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lecam/size.hpp"

namespace lecam {

struct NearLaw {
  double step;
  std::vector<double> masses;  ///< By cell, up to the limit.
  double error;                ///< Bounds the L1 distance from the true ones.
  double work;                 ///< Roughly in nanoseconds.
};

/// Empty unless the sizes share a step, the error is at most `most_error`, and this is quicker than convolving.
std::optional<NearLaw> law_by_signature(std::span<const Size> sizes, double limit, double most_error);

}  // namespace lecam
