// The lane that raises the bound, by whichever methods suit the instance.
#pragma once

#include <span>

#include "packing/findings.hpp"
#include "packing/instance.hpp"
#include "search/pace.hpp"

namespace lecam::packing {

/// `weights` are those of the volume bound. Column generation also finds packings on the way.
void prove_bound(const Instance& instance, std::span<const double> weights, Findings& findings, Pace& pace);

}  // namespace lecam::packing
