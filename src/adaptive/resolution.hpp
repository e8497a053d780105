// How fine a grid a task can afford.
#pragma once

#include <optional>
#include <vector>

#include "adaptive/job_grid.hpp"

namespace lecam::adaptive {

class Resolution {
 public:
  /// The task outlives it.
  explicit Resolution(const Task& task);

  struct Step {
    double length;
    bool exact;
  };

  /// The common step if it is at all within reach, and otherwise a round one on which a few passes take this budget.
  [[nodiscard]] Step step_for(double budget) const;

  [[nodiscard]] bool can_refine(const JobGrid& grid) const;

  /// The finest step there is, if the outcomes can be listed and a table would be long.
  [[nodiscard]] std::optional<Step> step_for_few_outcomes() const;

 private:
  /// Of one job.
  struct Extent {
    double atoms = 0;
    double named_share = 0;  ///< Of the capacity, over which its named laws have mass.
    double draws = 1;
    bool endless = false;
  };

  [[nodiscard]] double pass_work(double cells) const;

  const Task& task_;
  std::optional<double> common_;
  std::vector<Extent> extents_;
  double most_cells_;
};

}  // namespace lecam::adaptive
