// All commands and their options, for whatever parses or documents them.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/arguments.hpp"

namespace lecam::cli {

/// Parsing with `app` then fills all of `arguments` but its `command`.
void add_commands(CLI::App& app, Arguments& arguments);

}  // namespace lecam::cli
