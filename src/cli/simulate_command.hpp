// `lecam simulate`: a Monte Carlo check of any stored result, with sizes drawn independently.
#pragma once

#include "cli/run.hpp"

namespace lecam::cli {

ExitStatus simulate_result(Run& run);

}  // namespace lecam::cli
