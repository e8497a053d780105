#include "probability/decimal.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <string>

namespace lecam {

Ticks power_of_ten(int exponent) {
  static constexpr auto powers = [] {
    std::array<Ticks, 39> table{1};
    for (std::size_t k = 1; k < table.size(); ++k) table[k] = table[k - 1] * 10;
    return table;
  }();
  return powers.at(exponent);
}

Decimal decimal_of(double value) {
  if (value < 1e15 && value == std::floor(value)) {
    auto digits = static_cast<std::int64_t>(value);
    int exponent = 0;
    for (; digits != 0 && digits % 10 == 0; digits /= 10) ++exponent;
    return {.digits = digits, .exponent = exponent};
  }
  std::array<char, 32> text{};
  const char* end = std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific).ptr;
  std::int64_t digits = 0;
  int count = 0;
  const char* at = text.data();
  for (; *at != 'e'; ++at) {
    if (*at == '.') continue;
    digits = digits * 10 + (*at - '0');
    ++count;
  }
  int exponent = 0;
  std::from_chars(at + (at[1] == '+' ? 2 : 1), end, exponent);
  return {.digits = digits, .exponent = exponent - count + 1};
}

double double_of(Decimal decimal) {
  // With both operands exact, one multiplication or division rounds correctly.
  if (decimal.digits < (Ticks{1} << 53) && std::abs(decimal.exponent) <= 22) {
    const auto digits = static_cast<double>(static_cast<std::int64_t>(decimal.digits));
    const auto scale = static_cast<double>(power_of_ten(std::abs(decimal.exponent)));
    return decimal.exponent < 0 ? digits / scale : digits * scale;
  }
  const std::string text = fmt::format("{}e{}", decimal.digits, decimal.exponent);
  double value = decimal.exponent > 0 ? std::numeric_limits<double>::infinity() : 0;  // stays if out of range
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

}  // namespace lecam
