// Turns a layout into the placement that a result shows.
#pragma once

#include "fleet/rulebook.hpp"
#include "search/watch.hpp"

namespace lecam::fleet {

/// Names the bins, lists the moves, and computes each overflow afresh. A bin that time no longer allows to be checked
/// keeps the bound that the search proved. Throws std::logic_error if the layout is no solution.
Placement describe(const Rulebook& rules, Layout layout, int threads, const Watch& watch);

/// A bin's items and mean loads. Each resource's overflow is at most `overflow`, and at most its entry in `each`.
FleetBin describe_host(const Rulebook& rules, std::span<const int> items, int type, double overflow,
                       std::span<const double> each);

/// Only the types and items of the bins.
std::vector<FleetBin> hosts_of(const Rulebook& rules, const Layout& layout);

/// From today's placement to these bins.
std::vector<Move> moves_to(const Rulebook& rules, const std::vector<FleetBin>& bins);

/// The first rule that these bins break, or nothing. Their items are known, and so are their types.
std::string broken_rule(const Rulebook& rules, const std::vector<FleetBin>& bins);

/// Which items of the problem are in none of these bins, and which items of the bins it does not have.
void compare_items(const Fleet& problem, const std::vector<FleetBin>& bins, std::vector<std::string>& new_items,
                   std::vector<std::string>& gone_items);

}  // namespace lecam::fleet
