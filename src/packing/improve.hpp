// Drives the swap search: on the whole packing, or on parts of one that is too large.
#pragma once

#include "lecam/options.hpp"
#include "packing/findings.hpp"
#include "packing/instance.hpp"
#include "search/pace.hpp"
#include "search/random.hpp"
#include "search/scoreboard.hpp"

namespace lecam::packing {

/// The work after which a search for one bin fewer gives up.
double patience(std::size_t items);

/// Takes away one bin after another from the best packing, until it has long failed to.
void improve_whole(const Instance& instance, Findings& findings, Random random, Pace& pace);

/// The same for runs of neighbouring bins, which hold like items, in parallel and with growing patience.
void improve_in_parts(const Instance& instance, Scoreboard<Bins>& board, const Options& options, const Watch& watch);

/// The same as one lane, beside a proof.
void improve_part_by_part(const Instance& instance, Findings& findings, Random random, Pace& pace);

}  // namespace lecam::packing
