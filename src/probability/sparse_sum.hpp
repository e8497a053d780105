// The tail of a sum of sizes with few atoms, exact on decimals that share no usable step.
//
// Method: list the atoms of each half of the sum in 128-bit ticks, merging equal ones and dropping those above the
// limit, then sweep the two lists against each other.
// Cost: about the square root of the number of joint outcomes, times its logarithm.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "lecam/size.hpp"
#include "probability/bracket.hpp"
#include "probability/grid_law.hpp"

namespace lecam {

struct Atom {
  Ticks ticks;
  double mass;
};

/// The law of a sum, up to a ruler's limit.
struct SparseLaw {
  std::vector<Atom> atoms{{0, 1.0}};  ///< Rising.
  double beyond = 0;

  /// The size has atoms.
  void add(const Size& added, const Ruler& ruler, Rounding rounding);
};

/// Pr[sum > limit]. The bracket is a point unless the decimals span more than 33 digits.
/// Empty if a size is a named law, or more than `most_atoms` would have to be formed.
std::optional<Bracket> sparse_overflow(std::span<const Size> sizes, double limit, std::size_t most_atoms);

}  // namespace lecam
