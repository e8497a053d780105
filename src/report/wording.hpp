// Numbers and statuses in words for people.
#pragma once

#include <string>
#include <string_view>

#include "lecam/result.hpp"

namespace lecam::report {

/// With about three digits of both the probability and its complement, so that only 0 and 1 look certain.
std::string percent(double probability);

/// Six digits, without an exponent where that is reasonable.
std::string amount(double value);

/// Why the run ended, as a sentence.
std::string ending(Status status, double seconds);

}  // namespace lecam::report
