// What the usual practice earns, for comparison.
#pragma once

#include <optional>

#include "adaptive/task.hpp"
#include "search/watch.hpp"

namespace lecam::adaptive {

/// Starts jobs in order of profit for mean size until one does not fit, and never cancels. In selection, accepts what
/// fits and pays a fixed price for its size. Exact where sizes share a step, and otherwise a little low.
/// Empty if the watch is overdue first.
std::optional<double> greedy_profit(const Task& task, const Watch& watch);

}  // namespace lecam::adaptive
