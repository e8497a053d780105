// What a heavy set and a signature are worth, and how far that can be from the truth (Li and Yuan, lemmas
// lm:boundexp, lm:utility and lm:fixsetsignature, with their real error terms).
//
// Method: a heavy set is kept as its expected payoff for each room that the other items leave. A signature is then
// worth one dot product with its compound Poisson law.
// Cost: cells x atoms for a heavy item, cells x light sizes for a signature.
// Why it bounds: swapping an item of activity p for its compound Poisson law moves an expectation by at most
// p (1 - exp(-p)) of the payoff's range, and lowers that of a falling payoff by at most Pr[Poisson(p) >= 2]. Both are
// convex, so the most active items give the worst case for a total rate. Under a falling payoff, a set whose signature
// has tails at least as large can be thinned to this one, so the bound holds for it too. Rounding down only raises a
// falling payoff; for any other it costs the slope times the size that was lost, and the mass that was.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "schemes/discretised.hpp"
#include "utility/payoff.hpp"

namespace lecam::schemes {

/// Above the payoff's `past`, by the cells of room that are left for a heavy set.
struct HeavyCurve {
  std::vector<double> payoff;
  std::vector<double> envelope;  ///< Of the least falling payoff above it. Empty if the payoff itself falls.
};

class Appraisal {
 public:
  /// `discretised` outlives this, and ends at the payoff's horizon. No feasible set has more than `most_items`.
  /// `slope` is the payoff's Lipschitz constant. `spread` is roughly the standard deviation of a good total.
  Appraisal(std::span<const Size> sizes, const Discretised& discretised, utility::Payoff payoff, double slope,
            std::size_t most_items, double spread);

  [[nodiscard]] bool falls() const { return falls_; }
  [[nodiscard]] HeavyCurve no_heavy_items() const;
  [[nodiscard]] HeavyCurve with(const HeavyCurve& curve, int item, Pace& pace) const;

  [[nodiscard]] double worth(const HeavyCurve& curve, const Rates& rates, Pace& pace) const;

  /// How fast that falls as each rate grows.
  [[nodiscard]] std::vector<double> falls_by(const HeavyCurve& curve, const Rates& rates, Pace& pace) const;

  /// No set with these rates is truly worth more than this above `worth`.
  [[nodiscard]] double error(const Rates& rates) const;

  /// Chernoff's bound on any set with these heavy items whose other items have at least this weight.
  [[nodiscard]] double at_most(const HeavyCurve& curve, double weight, Pace& pace) const;

  /// The weight of any light set with these rates is at least this.
  [[nodiscard]] double weight_of(const Rates& rates) const;

  const Discretised& items;
  std::vector<double> weights;  ///< By item.

 private:
  [[nodiscard]] double le_cam_error(double activity) const;

  utility::Payoff payoff_;
  bool falls_;
  double tilt_;
  double small_size_error_;
  double rounding_error_ = 0;
  std::vector<double> top_rates_{0.0};   ///< The total activity of the k most active light items.
  std::vector<double> top_errors_{0.0};  ///< And their error.
};

}  // namespace lecam::schemes
