// `lecam pack`, and `solve` and `evaluate` on packing problems.
#pragma once

#include "cli/run.hpp"
#include "io/fleet_problem.hpp"
#include "io/json_value.hpp"
#include "io/packing_files.hpp"

namespace lecam::cli {

ExitStatus pack_table(Run& run);

/// Solves or evaluates, as the command says.
ExitStatus run_packing_file(Run& run, io::JsonValue file);

/// Adds a backtest on all the problem's rows if `replay`.
ExitStatus evaluate_fleet(Run& run, const io::FleetProblem& problem, const Placement& placement, bool replay,
                          const io::Units& units);

}  // namespace lecam::cli
