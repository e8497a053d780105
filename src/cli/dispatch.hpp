// From a command to the code that runs it: the one way in, for the terminal and for Python alike.
#pragma once

#include "cli/run.hpp"

namespace lecam::cli {

/// For every command but `next`. Throws InputError for bad input.
ExitStatus dispatch(Run& run);

}  // namespace lecam::cli
