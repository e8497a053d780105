// The one check of a capacity, a deadline, a cost and the like.
#pragma once

#include <fmt/core.h>

#include <string_view>

#include "lecam/error.hpp"

namespace lecam {

/// Throws InputError, whose message starts with `what`. The upper limit leaves room to add amounts up.
inline void require_amount(double amount, std::string_view what) {
  if (amount >= 0 && amount <= 1e300) return;
  throw InputError(fmt::format("{} must be a finite number, 0 or more{}, not {}", what,
                               amount > 0 ? " and at most 1e300" : "", amount));
}

}  // namespace lecam
