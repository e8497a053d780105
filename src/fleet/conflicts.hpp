// Says which rules cannot be met.
#pragma once

#include <string>

#include "fleet/rulebook.hpp"
#include "search/watch.hpp"

namespace lecam::fleet {

/// A conflict that shows without any search, or nothing. Searches rely on there being none.
std::string plain_conflict(const Rulebook& rules, int threads, const Watch& watch);

/// For a problem that is proved infeasible. Drops each rule in turn without which that can still be proved quickly, and
/// names the rest.
std::string conflicting_rules(const Fleet& problem, const Watch& watch);

}  // namespace lecam::fleet
