// A size in a few numbers, for weights in deterministic oracles and for Chernoff's bound.
#pragma once

#include <span>

#include "lecam/size.hpp"

namespace lecam {

/// The mean and the variance are those given that the size is finite.
struct Moments {
  double least = 0;
  double most = 0;  ///< An upper bound.
  double mean = 0;
  double variance = 0;
  double never = 0;  ///< -log Pr[finite]

  /// Of the independent sum.
  Moments& operator+=(const Moments& other);
};

Moments moments_of(const Size& size);
Moments total_of(std::span<const Moments> moments, std::span<const int> items);

/// A weight w with E[exp(-tilt x size)] <= exp(-w), so that a set's total is at most t with probability at most
/// exp(tilt x t - its weight). By Bennett's lemma, the extreme law with these moments has two values.
double tilted_weight(const Moments& moments, double tilt);

/// The same, and exact for a size with atoms.
double tilted_weight(const Size& size, double tilt);

}  // namespace lecam
