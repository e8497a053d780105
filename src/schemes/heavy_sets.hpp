// "Enumerate all possible heavy item sets" (Li and Yuan, algorithm algo:eum).
//
// Method: depth first over the heavy items, each in or out. The family's oracle cuts off the choices that no feasible
// set extends. Where the paper limits a heavy set's mean, Chernoff's bound on its lightest extension does so here.
// Cost: exponential in the heavy items of a good set; an oracle call and a convolution for each choice.
// Why it bounds: every feasible set has its heavy set visited or cut off, each with a bound.
#pragma once

#include <functional>

#include "schemes/appraisal.hpp"
#include "schemes/leader.hpp"
#include "structures/family.hpp"

namespace lecam::schemes {

/// Step (a): looks for light sets, given the fates of all heavy items, and returns a bound on any that there is.
using LightSearch = std::function<double(const Fates&, const HeavyCurve&)>;

/// Returns a bound on every feasible set. Throws Overdue if the pace ends.
double enumerate_heavy_sets(const Family& family, const Appraisal& appraisal, const LightSearch& search_light,
                            Leader& leader, Pace& pace);

/// The same as a LightSearch, where there are no light items.
double settle_heavy_set(const Set& set, const HeavyCurve& curve, const Appraisal& appraisal, Leader& leader,
                        Pace& pace);

}  // namespace lecam::schemes
