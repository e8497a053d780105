// Bounds every set of a family by a chooser who goes through its stages and sees each size as it comes.
//
// Method: backward induction over the cells that are left. The chooser never sees the items that are already fixed,
// and sees the stages with little real choice last, so most of the noise is still ahead whenever a choice matters. By
// halving, each stage in turn is also put first, which bounds each of its options alone.
// Cost: a convolution for each option, times the logarithm of the stages for the options' bounds.
// Why it bounds: a fixed feasible set is one way to choose, and its shifts make its total no larger.
#pragma once

#include <vector>

#include "utility/set_model.hpp"

namespace lecam::utility {

struct StageBounds {
  double whole = 0;
  std::vector<std::vector<double>> options{};  ///< Empty if `whole` is enough.
};

class StageBound {
 public:
  /// The stages' unit is a cell divided by `parts`. Bounds are above the payoff's bottom, like the model's curves.
  StageBound(const SetModel& model, const Stages& stages, std::int64_t parts, Pace& pace);

  /// `fixed` is the worth before the fixed items; it must fall if shifts are used. Bounds options too, unless the
  /// whole is at most `enough`.
  [[nodiscard]] StageBounds by_prices(const Curve& fixed, bool use_shifts, double enough) const;

  /// Keeps count of the gains, and uses no shifts.
  [[nodiscard]] double by_gains(const Curve& fixed) const;

  /// Estimates of their work, given the curves' width in cells.
  [[nodiscard]] double work_by_prices(double width) const;
  [[nodiscard]] double work_by_gains(double width) const;

 private:
  struct Pass;

  [[nodiscard]] Curve after_option(const Curve& later, const Option& option, const Pass& pass) const;
  [[nodiscard]] Curve through(Curve later, std::size_t from, std::size_t to, const Pass& pass) const;
  void bound_options(const Curve& others, std::size_t from, std::size_t to, const Pass& pass, StageBounds& bounds) const;

  const SetModel& model_;
  const Stages& stages_;
  std::int64_t parts_;
  Pace& pace_;
  bool shifts_help_ = false;
};

/// Sorts the stages so that those whose choice is worth most come first. `weights` are in cells.
void order_stages(Stages& stages, const SetModel& model, std::span<const double> weights, std::int64_t parts);

}  // namespace lecam::utility
