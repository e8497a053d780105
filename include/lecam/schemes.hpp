// The approximation schemes of Li and Yuan's paper. `solve` is usually quicker; docs/schemes.md compares them.
#pragma once

#include <optional>

#include "lecam/adaptive.hpp"
#include "lecam/options.hpp"
#include "lecam/packing.hpp"
#include "lecam/result.hpp"
#include "lecam/route.hpp"
#include "lecam/sets.hpp"

namespace lecam {

struct Scheme {
  double epsilon = 0.1;

  /// Lets `value` use what the theorems use: the capacity or deadline times 1 + epsilon, and the risk plus epsilon.
  bool relax = false;

  /// With `relax`, a packing keeps the stated risk after all, in at most three times the fewest bins.
  bool keep_risk = false;

  /// Takes the thresholds as printed. A problem on which they cannot run is refused, with the size that it would need.
  bool paper_constants = false;

  // Thresholds set by hand. The others come from the instance and epsilon. Sizes are shares of the capacity.
  std::optional<double> small_size{};      ///< A size below this is rounded to 0 or to this, keeping the mean.
  std::optional<double> grid{};            ///< Other sizes are rounded down to multiples of this.
  std::optional<double> heavy{};           ///< An item that is more likely than this not to be 0 is heavy.
  std::optional<double> signature_step{};  ///< An item's probabilities are rounded down to multiples of this.
  std::optional<int> depth{};              ///< The most blocks on one path of a policy.
};

/// Each stops once epsilon is proved, whatever the gap of the options, and fills in the result's `scheme`. They throw
/// InputError as `solve` does, and for what the paper does not cover: a Confidence, or sizes that are not independent.
Result<Selection> solve_poisson(const Route& problem, const Scheme& scheme, const Options& options = {});
Result<Selection> solve_poisson(const SetProblem& problem, const Scheme& scheme, const Options& options = {});
Result<Packing> solve_poisson(const BinPacking& problem, const Scheme& scheme, const Options& options = {});
Result<Policy> solve_poisson(const Knapsack& problem, const Scheme& scheme, const Options& options = {});
Result<Policy> solve_poisson(const OnlineSelection& problem, const Scheme& scheme, const Options& options = {});

}  // namespace lecam
