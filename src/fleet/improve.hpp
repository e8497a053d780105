// Drives the repair search towards each aim: a solution at all, a lower cost or risk, fewer moves, an even load.
//
// Each gives the search a set of bins, drawn near the present one, and more work after every failure, until it has long
// failed.
#pragma once

#include "fleet/cargo.hpp"
#include "fleet/ledger.hpp"
#include "search/random.hpp"

namespace lecam::fleet {

/// `rough` places every unit, and is where the search starts while the ledger has no solution.
void lower_cost(const Measures& measures, const Layout& rough, Ledger& ledger, Random random, Pace& pace);

/// The same where the risk is minimised. It changes the risk of `measures`.
void lower_risk(Measures& measures, const Layout& rough, Ledger& ledger, Random random, Pace& pace);

/// Spreads the spare room of a solution over its bins, so that each can take about as much drift.
Layout even_out(const Measures& measures, Layout layout, Random random, Pace& pace);

}  // namespace lecam::fleet
