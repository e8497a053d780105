// Turns a plan into a stored policy, and finds afresh what that is worth.
//
// Method: pushes the probability of each state forwards, keeps the actions of the states that it reaches, and adds up
// the profits. States of negligible probability are left out, and more of them if the policy would be too large.
// Cost: reachable states x outcomes.
// Why it bounds: the follower does just this in the states that are kept, and loses nothing in the others.
#pragma once

#include "adaptive/job_grid.hpp"
#include "adaptive/policy_data.hpp"

namespace lecam::adaptive {

struct Traced {
  Decisions decisions;
  double value = 0;
};

/// The grid is exact or rounded up. Throws Overdue if the pace ends.
Traced trace(const JobGrid& grid, Plan& plan, Pace& pace);

}  // namespace lecam::adaptive
