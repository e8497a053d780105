// Runs commands for another program. `words` are the command line after the program's name.
// Both throw InputError for bad usage or input, and are safe to call from several threads.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "cli/host.hpp"

namespace lecam::cli {

void run_hosted(const std::vector<std::string>& words, Host& host);

/// The network that this `route` command reads. If `is_json`, its input has the `items` of a path problem.
/// Also throws Overdue.
std::shared_ptr<const Roads> hosted_roads(const std::vector<std::string>& words, Host& host, bool is_json);

}  // namespace lecam::cli
