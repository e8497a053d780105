#include "report/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace lecam::report {
namespace {

/// To that many significant digits. Floating-point noise moves nothing, so 0.7999999999999999 stays 0.8.
double rounded(double value, int digits, Round round) {
  if (round == Round::nearest || !std::isfinite(value) || std::abs(value) < 1e-290) return value;
  const double place = std::pow(10, std::floor(std::log10(std::abs(value))) + 1 - digits);
  const double places = value / place;
  if (std::abs(places - std::round(places)) <= 1e-12 * std::abs(places)) return value;
  return place * (round == Round::up ? std::ceil(places) : std::floor(places));
}

}  // namespace

std::string percent(double probability, Round round) {
  const double complement = 1 - probability;
  const int digits = complement > 0 ? std::clamp(2 - static_cast<int>(std::floor(std::log10(complement))), 3, 8) : 3;
  if (complement > 0 && complement < 1e-8) return round == Round::up ? "100%" : ">99.999999%";
  return fmt::format("{:.{}g}%", rounded(100 * probability, digits, round), digits);
}

std::string amount(double value, Round round) {
  if (!(value >= 1e6 && value < 1e15)) return fmt::format("{:.6g}", rounded(value, 6, round));
  return fmt::format("{:.0f}", rounded(value, static_cast<int>(std::log10(value)) + 1, round));
}

std::string ending(Status status, double seconds) {
  const std::string after = fmt::format("{:.2f} s", seconds);
  switch (status) {
    case Status::optimal:
      return "Proved optimal in " + after + ".";
    case Status::within_gap:
      return "Within the gap that was asked for after " + after + ".";
    case Status::time_limit:
      return "Stopped by the time limit after " + after + "; a longer --time-limit may narrow the gap.";
    case Status::memory_limit:
      return "Stopped by the memory limit after " + after + "; more memory may narrow the gap.";
    case Status::interrupted:
      return "Interrupted after " + after + ".";
    case Status::stalled:
      return "Stopped after " + after + ", when the search could find and prove no more.";
    case Status::infeasible:
      return "Proved infeasible in " + after + ".";
  }
  return {};
}

}  // namespace lecam::report
