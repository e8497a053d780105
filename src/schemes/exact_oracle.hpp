// Step (a) of theorem thm:main1 for covers, spanning trees and perfect matchings: a light set for each signature that
// can be reached.
//
// Method: the pseudopolynomial dynamic program for the exact version of the problem, over (frontier, signature), one
// item at a time. Only states that some partial set reaches are kept, and not those that Chernoff's bound rules out.
// Cost: items x frontiers x reachable signatures.
// Why it bounds: each feasible set ends in a state with its own signature, or is ruled out. See appraisal.hpp.
#pragma once

#include <optional>

#include "schemes/appraisal.hpp"
#include "schemes/frontiers.hpp"
#include "schemes/leader.hpp"

namespace lecam::schemes {

struct ExactLimits {
  std::size_t states;  ///< For one item.
  bool thins;          ///< Whether to go on with some of the states if there are more, for their sets alone.
};

/// A LightSearch. Gives no bound if there were too many states. Throws Overdue if the pace ends.
std::optional<double> search_exactly(const Family& family, const Frontiers& frontiers, const Appraisal& appraisal,
                                     const Fates& fates, const HeavyCurve& curve, ExactLimits limits, Leader& leader,
                                     Pace& pace);

}  // namespace lecam::schemes
