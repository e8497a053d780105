// Bounds on every path that begins in a given way, for one corridor on one grid.
//
// Method: the adaptive table for the payoff's falling envelope, averaged over the time that the beginning took. A
// node's curve stops at the most time that any path is likely to leave there, by Chernoff's bound on the way to it. Why
// it bounds: see adaptive_table.hpp. By Ville's inequality, the chance that a path is that early anywhere along it is
// no greater than at one node; it is part of the error that every bound includes.
#pragma once

#include <optional>
#include <vector>

#include "utility/corridor.hpp"
#include "utility/time_grid.hpp"

namespace lecam::utility {

class RouteBounds {
 public:
  /// `grid` is for `envelope`. `spread` is a good path's standard deviation, and `error` what a bound may be loose by.
  RouteBounds(const Corridor& corridor, const TimeGrid& grid, const Payoff& envelope, double spread, double error,
              int threads = 1);

  /// Returns false if the pace ends first. Throws std::bad_alloc if the table would be too large.
  bool compute(Pace& pace);

  /// The distribution function of the time used, one arc later.
  [[nodiscard]] Curve extended(const Curve& used, const Arc& arc, Pace& pace) const;

  /// For paths that reach this node having used no less than this.
  [[nodiscard]] double bound(const Curve& used, int node) const;

  /// Roughly what raising `used` to `other` would add to that.
  [[nodiscard]] double rise(const Curve& used, const Curve& other, int node) const;

  /// The mean time from a node to the target.
  [[nodiscard]] double mean_to_go(int node) const { return to_target_.distance[node]; }

  /// The corridor without the arcs on which no path is worth more than `floor`. Empty if the pace ends first.
  [[nodiscard]] std::optional<Corridor> narrowed(double floor, Pace& pace) const;

  static constexpr std::size_t most_cells = 110'000'000;

 private:
  bool round_laws(Pace& pace);
  [[nodiscard]] PathTree by_mean(int root, Direction direction) const;
  [[nodiscard]] std::vector<std::int64_t> most_left(int root, Direction direction, std::span<const double> tilts) const;

  const Corridor& corridor_;
  const TimeGrid& grid_;
  const Payoff& envelope_;
  double spread_;
  double error_;
  int threads_;
  PathTree to_target_;
  std::vector<GridLaw> laws_;
  std::vector<Curve> gains_;  ///< By node and by the cells used: what one cell less would add to the table.
};

}  // namespace lecam::utility
