// `lecam route`, and `solve` and `evaluate` on path problems.
#pragma once

#include "cli/run.hpp"
#include "io/json_value.hpp"

namespace lecam::cli {

ExitStatus route_table(Run& run);
ExitStatus run_route_file(Run& run, io::JsonValue file);

}  // namespace lecam::cli
