#pragma once

#include "adaptive/task.hpp"

namespace lecam::adaptive {

/// `solve`, for a caller that has already checked its problem.
Result<Policy> search_policy(const Task& task, const Options& options);

}  // namespace lecam::adaptive
