// Runs a stored policy on random outcomes. A check and an illustration; no value or bound rests on it.
#pragma once

#include <functional>

#include "adaptive/follower.hpp"
#include "search/random.hpp"

namespace lecam::adaptive {

/// Is told each step, and whether the job earned.
using Observer = std::function<void(const detail::Follower::Step&, bool)>;

/// The profit of one run from the follower's state. Throws Overdue if the pace ends.
double run_once(detail::Follower follower, Random& random, Pace& pace, const Observer& observe = {},
                const std::function<void(const detail::Follower&)>& before_step = {});

}  // namespace lecam::adaptive
