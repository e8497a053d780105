// Pr[a sum of independent sizes exceeds a limit], on the user's own numbers.
//
// Method: exact on the common step where that grid is affordable, else exact on sparse atoms where they are few, else
// rounded down and up on ever finer grids. Sums of many sizes also get the mean-preserving bracket of sum_tail.hpp.
// Many rarely active sizes go by their signature, if that is accurate enough: see signature_sum.hpp.
// Cost: bounded by Accuracy::most_work.
// Why it bounds: each bracket is true by itself, and the answer is their intersection.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "lecam/size.hpp"
#include "probability/bracket.hpp"

namespace lecam {

/// When to stop refining. Whatever stops it, the bracket is true.
struct Accuracy {
  /// The bracket is at most this share of its upper end.
  double relative = 1e-6;

  /// If given, refining stops as soon as this is known to lie on one side, and not before.
  std::optional<double> threshold{};

  /// Multiply-adds, roughly. The coarsest bracket is computed even if it takes more.
  double most_work = 1e9;

  /// Polled between convolutions.
  std::function<bool()> give_up{};

  [[nodiscard]] bool met_by(const Bracket& bracket) const {
    if (threshold) return bracket.upper <= *threshold || bracket.lower > *threshold;
    return bracket.width() <= relative * bracket.upper;
  }
};

Bracket overflow_probability(std::span<const Size> sizes, double limit, const Accuracy& accuracy = {});

}  // namespace lecam
