// `lecam knapsack`, `select` and `next`, and `solve` on problems whose solution is a policy.
#pragma once

#include "cli/run.hpp"
#include "io/json_value.hpp"

namespace lecam::cli {

ExitStatus policy_table(Run& run);
ExitStatus run_policy_file(Run& run, io::JsonValue file);

/// Answers standard input until it ends.
ExitStatus follow_policy(const std::string& path);

}  // namespace lecam::cli
