// Step (a) of theorem thm:main2: for a falling payoff, a light set at most each signature, nearly.
//
// Method: the paper asks its oracle about every signature on a grid. Here they are visited in boxes, the most promising
// first. The prices of each refusal rule out a halfspace, which raises the boxes' lower corners. A box is halved until
// its corners are worth nearly the same, and then the oracle is asked about its upper corner.
// Cost: exponential in the number of light sizes; a compound Poisson law for each box.
// Why it bounds: a set in a box is worth at most the lower corner plus the error of appraisal.hpp. A box is dropped
// only if the oracle has proved that it holds no set.
#pragma once

#include "schemes/appraisal.hpp"
#include "schemes/leader.hpp"
#include "structures/family.hpp"

namespace lecam::schemes {

/// A LightSearch. If the pace ends, it gives the bound so far or throws Overdue.
double search_monotonely(const Family& family, const Appraisal& appraisal, const Fates& fates, const HeavyCurve& curve,
                         Leader& leader, Pace& pace);

}  // namespace lecam::schemes
