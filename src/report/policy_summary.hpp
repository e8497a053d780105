// A policy in words, for a terminal.
#pragma once

#include <string>

#include "io/policy_files.hpp"

namespace lecam::report {

std::string summary(const Result<Policy>& result, const io::Yardsticks& yardsticks);

}  // namespace lecam::report
