// The lane that raises the bound, by whichever methods suit the instance.
#pragma once

#include <span>

#include "packing/findings.hpp"
#include "packing/instance.hpp"
#include "search/pace.hpp"

namespace lecam::packing {

/// `weights` are those of the volume bound. Column generation also finds packings on the way.
void prove_bound(const Instance& instance, std::span<const double> weights, Findings& findings, Pace& pace);

/// The same without the variance bound, where only a bound above `known` is wanted. Every item keeps the risk alone.
int prove_bins(const Instance& instance, std::span<const double> weights, int known, Pace& pace);

}  // namespace lecam::packing
