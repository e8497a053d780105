// Random goals in whole steps, and what a law achieves under them, straight from the definitions.
#pragma once

#include <optional>
#include <vector>

#include "lecam/goal.hpp"
#include "lecam/result.hpp"
#include "support/brute_force.hpp"

namespace lecam::test {

/// A deadline, a falling, peaked or rising utility, or a confidence, for totals of about `typical`.
Goal random_goal(Random& random, std::int64_t typical);

double achieved_by(const Law& total, const Goal& goal);

/// Checks a result, whose solution has the `chosen` total, against the totals of all feasible sets.
void expect_solved(const Result<Selection>& result, const Law& chosen, const std::vector<Law>& feasible,
                   const Goal& goal, double gap);

}  // namespace lecam::test
