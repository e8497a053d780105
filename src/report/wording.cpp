#include "report/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace lecam::report {

std::string percent(double probability) {
  const double complement = 1 - probability;
  const int digits = complement > 0 ? std::clamp(2 - static_cast<int>(std::floor(std::log10(complement))), 3, 8) : 3;
  if (complement > 0 && complement < 1e-8) return ">99.999999%";
  return fmt::format("{:.{}g}%", 100 * probability, digits);
}

std::string amount(double value) {
  return value >= 1e6 && value < 1e15 ? fmt::format("{:.0f}", value) : fmt::format("{:.6g}", value);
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
      return "Stopped by the memory limit after " + after + ".";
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
