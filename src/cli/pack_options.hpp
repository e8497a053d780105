// The command line of `lecam pack`.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/arguments.hpp"

namespace lecam::cli {

void add_pack(CLI::App& app, Arguments& arguments);

/// For `lecam evaluate` on a packing and new tables.
void add_replay_options(CLI::App& evaluate, Arguments& arguments);

}  // namespace lecam::cli
