// A set problem on a grid that suits a good solution: what the heuristics and the bounds both work from.
#pragma once

#include <span>
#include <vector>

#include "probability/moments.hpp"
#include "structures/family.hpp"
#include "utility/standing.hpp"
#include "utility/time_grid.hpp"

namespace lecam::utility {

struct SetInstance {
  const Family& family;
  std::span<const Size> sizes;
  std::span<const Moments> moments;
  int threads;
  std::uint64_t seed;
  const Watch& watch;

  /// For the oracle: by mean plus `caution` x variance, and never infinite.
  [[nodiscard]] std::vector<double> cautious_weights(double caution) const;

  /// The same for Chernoff's bound.
  [[nodiscard]] std::vector<double> tilted_weights(double tilt) const;
};

struct SetModel {
  /// The standing has a set. A `fineness` above 1 gives continuous sizes shorter cells. Throws Overdue if the pace
  /// ends.
  SetModel(const SetInstance& instance, const Standing& standing, double fineness, Pace& pace);

  /// The curve with these items still to come.
  [[nodiscard]] Curve before(Curve curve, const Set& items, Pace& pace) const;

  /// In cells, each item's mean and what its risk would cost this set: the first-order change in its worth.
  [[nodiscard]] std::vector<double> marginal_weights(const Set& set, Pace& pace) const;

  double spread;  ///< Roughly the standard deviation of a good total.
  TimeGrid grid;
  double tolerance;  ///< For trimming a curve.
  Curve payoff;      ///< Above the payoff's bottom.
  Curve envelope;    ///< Falling, and nowhere below it.
  std::vector<GridLaw> laws;
  std::vector<double> means;  ///< In cells, of the sizes cut off at the horizon.
  std::vector<double> variances;
};

}  // namespace lecam::utility
