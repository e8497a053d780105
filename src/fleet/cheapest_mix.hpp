// The least cost of whole numbers of bins that meet a few demands.
//
// Method: depth first over the types. A branch is cut when some demand cannot be met by the bins that may still be
// used, or when meeting it with fractions of them already costs too much.
// Cost: a fixed number of branches at most; after that, the bound with fractions stands, rounded up to the costs' step.
#pragma once

#include <vector>

#include "fleet/rulebook.hpp"

namespace lecam::fleet {

/// The bins of every solution supply at least `amount` together.
struct Demand {
  std::vector<double> supply;  ///< Of one bin, by type.
  double amount = 0;
};

/// A lower bound on the cost of a solution, and infinite if there can be none.
double cheapest_mix(const Rulebook& rules, const std::vector<Demand>& demands);

}  // namespace lecam::fleet
