#pragma once

#include <stdexcept>

namespace lecam {

/// A problem, solution or option that makes no sense. The message names the place and the cause.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace lecam
