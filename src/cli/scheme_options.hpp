// The options that choose the paper's schemes and set their thresholds.
#pragma once

#include <CLI/CLI.hpp>
#include <optional>

#include "lecam/schemes.hpp"

namespace lecam::cli {

/// `scheme` stays empty under the default method.
void add_scheme_options(CLI::App& command, std::optional<Scheme>& scheme);

}  // namespace lecam::cli
