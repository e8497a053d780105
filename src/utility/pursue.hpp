// Any goal on any feasible family, given a search for one payoff on that family.
//
// A deadline or a utility takes one search. For a confidence level, each search asks whether some set meets a time
// just before the best known one. If one does, it is the new best; if none can, that time is the bound. A question
// that its budget does not settle is followed by easier ones at earlier times, and then the budget grows.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "lecam/options.hpp"
#include "lecam/result.hpp"
#include "utility/standing.hpp"

namespace lecam::utility {

/// Improves the standing until it is closed, the pace ends, or nothing more can be done.
using Search = std::function<void(Standing&, Pace&)>;

/// `starts` are feasible sets, at least one; the first wins a tie.
Result<Set> pursue(const Goal& goal, std::span<const Size> sizes, const std::vector<Set>& starts, const Search& search,
                   const Options& options, const Watch& watch);

/// What a feasible set achieves: an expectation that it has at least, or a time that it meets.
double achieved(const Goal& goal, std::span<const Size> chosen, const Watch& watch);

/// With the items' ids in place of their positions.
Result<Selection> named(const Result<Set>& result, const std::function<const std::string&(int)>& id_of);

}  // namespace lecam::utility
