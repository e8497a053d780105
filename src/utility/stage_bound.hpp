// Bounds every set of a family by a chooser who goes through its stages and sees each size as it comes.
//
// Method: backward induction over the cells that are left. Three things keep the chooser close to a fixed set.
// It never sees the items that are already fixed, and sees the stages with little real choice last. It may have to
// commit to a tally in advance, such as the variance that it will take on, so that it cannot gamble only when behind.
// And by halving, each stage in turn is put first, which bounds each of its options alone.
// Cost: at most a convolution for each option and tally, times the logarithm of the stages for the options' bounds.
// Why it bounds: a fixed feasible set is one way to choose, with one tally, and its shifts make its total no larger.
#pragma once

#include <vector>

#include "utility/set_model.hpp"

namespace lecam::utility {

/// What the chooser commits to: the sum of its options' gains, counted up to `top`.
struct Tally {
  std::int64_t top = 0;
  std::int64_t need = 0;  ///< No feasible set ends with less.
};

struct Relaxed {
  const Stages& stages;
  const Curve& fixed;  ///< The worth before the fixed items. It must fall if shifts are used.
  std::int64_t parts;  ///< Of a cell, in the stages' unit; 0 to ignore the shifts.
  Tally tally{};
};

/// Above the payoff's bottom, like the model's curves.
struct StageBounds {
  double whole = 0;
  std::vector<double> by_tally{};
  std::vector<std::vector<double>> options{};  ///< Empty if they are not needed or would take too long.
};

/// The threads that one branch may use, at least one.
struct Crew {
  int threads;
  const Watch& watch;
  Pace& pace;
};

/// Gives up, with an infinite bound, rather than do more than about `most_work`. Options are bounded only if the whole
/// is above `enough`.
StageBounds bound_stages(const SetModel& model, const Relaxed& relaxed, double enough, double most_work, Crew crew);

/// Puts each stage's lightest option first, and first the stages whose choice is worth most. `weights` are in cells.
void order_stages(Stages& stages, const SetModel& model, std::span<const double> weights, std::int64_t parts);

/// Makes each option's gain its variance, in this unit.
void count_variance(Stages& stages, const SetModel& model, double unit);

}  // namespace lecam::utility
