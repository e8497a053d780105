// The command line of `lecam pack`.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/arguments.hpp"

namespace lecam::cli {

void add_pack(CLI::App& app, Arguments& arguments);

}  // namespace lecam::cli
