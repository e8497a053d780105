#include "probability/ruler.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "probability/size_data.hpp"

namespace lecam {
namespace {

/// The least e such that `limit` is at most `most` times 10^e.
int least_exponent(double limit, double most) {
  return static_cast<int>(std::ceil(std::log10(limit) - std::log10(most) + 1e-9));
}

Decimal common_divisor(Decimal a, Decimal b) {
  if (a.digits == 0) return b;
  const int exponent = std::min(a.exponent, b.exponent);
  Ticks x = b.digits * power_of_ten(b.exponent - exponent);
  Ticks y = a.digits * power_of_ten(a.exponent - exponent);
  while (y != 0) x = std::exchange(y, x % y);
  return {.digits = x, .exponent = exponent};
}

/// Has no digits if no atom lies in (0, limit], and is empty if the step is too fine.
std::optional<Decimal> common_step(std::span<const Size> sizes, double limit, double most_ticks) {
  const int finest_exponent = least_exponent(limit, 1e37);
  Decimal step;
  const auto include = [&](double value) {
    if (value == 0 || value > limit) return true;
    if (step.digits == 1 && step.exponent <= 0 && value < 1e15 && value == std::floor(value)) return true;
    const Decimal decimal = decimal_of(value);
    if (decimal.exponent < finest_exponent) return false;
    step = common_divisor(step, decimal);
    return limit / double_of(step) <= most_ticks;
  };
  for (const Size& size : sizes) {
    const detail::SizeData& data = size.data();
    if (data.law && data.law->counts() && !include(1)) return std::nullopt;
    if (!std::ranges::all_of(data.values, include)) return std::nullopt;
  }
  return step;
}

}  // namespace

Ruler::Ruler(std::span<const Size> sizes, double limit, double most_ticks) : limit_(limit) {
  if (limit == 0) return;
  const std::optional<Decimal> step = common_step(sizes, limit, most_ticks);
  exact_ = step.has_value();
  if (step && step->digits != 0) {
    tick_ = *step;
    if (std::ranges::any_of(sizes, is_continuous)) {
      tick_.exponent += std::min(0, least_exponent(limit / double_of(tick_), std::min(most_ticks, 1e12)));
    }
  } else {
    // Where 64 bits must do anyway, three digits fewer let `measure` decide nearly always in floating point.
    tick_.exponent = least_exponent(limit, most_ticks < finest ? std::min(most_ticks, 1e12) : most_ticks);
  }
  tick_length_ = double_of(tick_);
  limit_ticks_ = divide(limit, false);
}

double Ruler::length(Ticks ticks) const {
  return double_of({.digits = ticks * tick_.digits, .exponent = tick_.exponent});
}

Ticks Ruler::floor_of_any(double x) const { return x > limit_ ? limit_ticks_ + 1 : divide(std::max(x, 0.0), false); }

Ticks Ruler::ceil_of_any(double x) const { return x > limit_ ? limit_ticks_ + 1 : divide(std::max(x, 0.0), true); }

Ticks Ruler::measure(double x, bool round_up) const {
  if (x > limit_) return limit_ticks_ + 1;
  const double quotient = x / tick_length_;  // off by at most 3.4e-16 of itself
  if (quotient < 1e15 && tick_length_ > 1e-300) {
    const auto nearest = static_cast<std::int64_t>(quotient + 0.5);  // NOLINT(bugprone-incorrect-roundings): >= 0
    const double excess = quotient - static_cast<double>(nearest);
    if (exact_) return nearest;
    if (excess > 1e-15 * quotient) return nearest + (round_up ? 1 : 0);
    if (excess < -1e-15 * quotient) return nearest - (round_up ? 0 : 1);
  }
  return divide(x, round_up);
}

Ticks Ruler::divide(double x, bool round_up) const {
  if (x == 0) return 0;
  const Decimal decimal = decimal_of(x);
  const int places = decimal.exponent - tick_.exponent;
  if (places < -18) return round_up ? 1 : 0;  // a double has at most 17 digits
  const Ticks numerator = decimal.digits * power_of_ten(std::max(places, 0));
  const Ticks denominator = tick_.digits * power_of_ten(std::max(-places, 0));
  return (numerator + (round_up ? denominator - 1 : 0)) / denominator;
}

}  // namespace lecam
