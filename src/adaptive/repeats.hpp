// The best use of jobs that can be started again and again (Li and Yuan, "FPTAS for USK").
//
// Method: room by room upwards. An outcome of size 0 only repeats the choice, so it is divided out. Outcomes of a
// block's length or more reach only finished rooms and go through the SIMD kernel; the longest of a dense law go
// through probability/partitioned_convolution.hpp, unless jobs can be cancelled.
// Cost: linear in the jobs; rooms x outcomes for each, or rooms x the root of its span.
#pragma once

#include <span>
#include <vector>

#include "adaptive/job_grid.hpp"

namespace lecam::adaptive {

struct Repeatable {
  int job;
  double price = 0;  ///< For each start.
};

/// The task's endless jobs, at no price.
std::vector<Repeatable> endless_jobs(const Task& task);

/// Raises the worths in a Row, which may be short, by the option of starting these jobs first, and notes in `choices`,
/// if given, the job for each room that it raises. Cancelling at 0 is never tried. A job that only ever earns in cell 0
/// makes them infinite. Throws Overdue if the pace ends.
void allow_repeats(const JobGrid& grid, std::span<const Repeatable> jobs, std::span<double> worths, Pace& pace,
                   std::span<int> choices = {});

double work_of_repeats(const JobGrid& grid, std::span<const Repeatable> jobs);

}  // namespace lecam::adaptive
