// Jobs on a grid of rooms, from 0 cells to the capacity.
//
// Rounded up, a policy that counts in cells earns at least as much in truth. Rounded down, no true policy earns more
// than the best one on the grid, since more room is never worse.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "adaptive/task.hpp"
#include "probability/grid_law.hpp"
#include "search/pace.hpp"

namespace lecam::adaptive {

/// The outcomes within the capacity, by rising size. In selection they are those with a profit, and sizes may repeat.
struct JobLaw {
  std::vector<std::int64_t> cells{};
  std::vector<std::int32_t> offsets{};  ///< The same, where the grid is short enough for tables.
  std::vector<double> masses{};
  std::vector<double> profits{};
  std::vector<double> tails{};  ///< The mass of all later outcomes, those beyond the capacity too.

  [[nodiscard]] std::size_t size() const { return cells.size(); }
};

struct JobGrid {
  /// `is_common` says that every size within the capacity is a whole number of steps. Throws Overdue if the pace ends.
  JobGrid(const Task& stated, double cell_length, bool is_common, Rounding rounding, Pace& pace);

  /// A row of a table holds every room, and is whole vectors long.
  [[nodiscard]] std::int64_t row_length() const { return (last + 8) / 8 * 8; }

  /// Of trying a job or a pool in every room, roughly in nanoseconds.
  [[nodiscard]] double work_of(int job) const;
  [[nodiscard]] double work_of(const Pool& pool) const;

  const Task& task;
  double step;
  bool exact;
  std::int64_t last = 0;  ///< The room at the start.
  std::vector<JobLaw> laws{};
};

/// The longest step that all sizes within the capacity share, if it makes at most 1e15 cells.
std::optional<double> common_step(const Task& task);

/// A round step that splits the capacity into between 2/5 of this many cells and this many.
double round_step(double capacity, double cells);

}  // namespace lecam::adaptive
