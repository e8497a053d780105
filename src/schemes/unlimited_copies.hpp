// The scheme for unlimited copies (Li and Yuan, theorem thm:usk).
//
// Method: the best canonical policy depends on the room alone, and is found room by room upwards. An outcome of size 0
// only repeats the choice, so it is divided out.
// Cost: items x cells x sizes, which is linear in the items.
#pragma once

#include <vector>

#include "schemes/item_groups.hpp"
#include "search/pace.hpp"

namespace lecam::schemes {

struct RepeatedJobs {
  std::vector<int> by_room;  ///< The job to start, or -1.
  double worth = 0;          ///< At the start, on the discretised sizes.
  std::size_t items = 0;     ///< That were tried.
};

/// Over the task's endless jobs. Throws Overdue if the pace ends.
RepeatedJobs best_repeats(const adaptive::Task& task, const CanonicalGrid& grid, double epsilon, Pace& pace);

}  // namespace lecam::schemes
