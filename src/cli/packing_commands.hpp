// `lecam pack`, and `solve` and `evaluate` on packing problems.
#pragma once

#include "cli/run.hpp"
#include "io/json_value.hpp"

namespace lecam::cli {

ExitStatus pack_table(Run& run);

/// Solves or evaluates, as the command says.
ExitStatus run_packing_file(Run& run, io::JsonValue file);

}  // namespace lecam::cli
