// Numbers and statuses in words for people.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "lecam/result.hpp"

namespace lecam::report {

/// A proved figure is printed so that it claims no more than is proved: a value towards worse, a bound towards better.
enum class Round : std::uint8_t { nearest, down, up };

/// With about three digits of both the probability and its complement, so that only 0 and 1 look certain.
std::string percent(double probability, Round round = Round::nearest);

/// Six digits, without an exponent where that is reasonable.
std::string amount(double value, Round round = Round::nearest);

/// Why the run ended, as a sentence.
std::string ending(Status status, double seconds);

}  // namespace lecam::report
