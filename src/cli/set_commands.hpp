// `lecam tree`, `match`, `cut` and `cover`, and `solve` and `evaluate` on set problems.
#pragma once

#include "cli/run.hpp"
#include "io/json_value.hpp"

namespace lecam::cli {

ExitStatus graph_table(Run& run);
ExitStatus cover_table(Run& run);
ExitStatus run_set_file(Run& run, io::JsonValue file);
ExitStatus run_chance_file(Run& run, io::JsonValue file);

}  // namespace lecam::cli
