// `lecam report`: a stored result as a page.
#pragma once

#include "cli/run.hpp"

namespace lecam::cli {

ExitStatus report_result(Run& run);

}  // namespace lecam::cli
