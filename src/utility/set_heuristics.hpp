// Good sets from the family's deterministic oracle. Every candidate is weighed on the true sizes.
#pragma once

#include "utility/set_model.hpp"

namespace lecam::utility {

/// The lightest sets by mean plus a multiple of the variance, and under exponential tilts, which also prove a bound.
void sweep_weights(const SetInstance& instance, Standing& standing, Pace& pace);

/// The lightest set under the best one's marginal weights, until that brings nothing. Returns the last such weights.
std::vector<double> follow_margins(const SetInstance& instance, const SetModel& model, Standing& standing, Pace& pace);

/// Forces one item into or out of the best set, and lets the oracle mend the set as lightly as it can.
void try_exchanges(const SetInstance& instance, std::span<const double> weights, Standing& standing, double budget,
                   Pace& pace);

}  // namespace lecam::utility
