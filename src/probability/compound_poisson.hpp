// The compound Poisson law of a signature: each size occurs an independent Poisson number of times.
//
// Method: Panjer's recursion, x g(x) = sum of k rate(k) g(x - k). Its start, exp(-total rate), underflows above a rate
// of 745, so it runs from 1 and is rescaled by powers of two. A small overflow is summed directly, by running on past
// the last cell until a geometric bound on the rest is negligible.
// Cost: cells x distinct sizes. All terms are positive; the relative error stays below 1e-9 up to a rate of 1e5.
#pragma once

#include <cstdint>
#include <vector>

#include "probability/signature.hpp"

namespace lecam {

struct DenseLaw {
  std::vector<double> masses;  ///< By cell.
  double beyond = 0;
};

/// By difference is quicker, and leaves an absolute error of 1e-15 or so in `beyond`.
enum class Overflow : std::uint8_t { summed, by_difference };

DenseLaw compound_poisson(const Signature& signature, std::int32_t last_cell, Overflow overflow = Overflow::summed);

}  // namespace lecam
