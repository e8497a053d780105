// The decimal that a user wrote, recovered from the double that holds it.
#pragma once

#include <cstdint>

namespace lecam {

/// Wide enough to count a capacity of 1e15 in steps of 1e-21.
__extension__ using Ticks = __int128;

/// digits x 10^exponent
struct Decimal {
  Ticks digits = 0;
  int exponent = 0;
};

/// The shortest decimal that names `value`, which is finite and not negative.
Decimal decimal_of(double value);

/// The nearest double.
double double_of(Decimal decimal);

/// For exponents from 0 to 38.
Ticks power_of_ten(int exponent);

}  // namespace lecam
