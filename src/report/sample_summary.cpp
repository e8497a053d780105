#include "report/sample_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/common_json.hpp"
#include "probability/bracket.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::report {
namespace {

constexpr std::array percentiles = {1, 5, 25, 50, 75, 95, 99};

/// Runs may be negative, so this is not a Size.
struct Spread {
  explicit Spread(const Simulated& simulated) : sorted(simulated.runs) {
    std::ranges::sort(sorted);
    const auto count = static_cast<double>(sorted.size());
    for (const double run : sorted) mean += run;
    mean /= count;
    for (const double run : sorted) deviation += (run - mean) * (run - mean);
    deviation = std::sqrt(deviation / (count - 1));
    constexpr double z = 1.959964;
    interval = {mean - z * deviation / std::sqrt(count), mean + z * deviation / std::sqrt(count)};
    if (!simulated.is_event) return;
    // Wilson's interval, which stays honest when an event is never seen.
    const double centre = (mean * count + z * z / 2) / (count + z * z);
    const double reach = z * std::sqrt(count * mean * (1 - mean) + z * z / 4) / (count + z * z);
    interval = {std::clamp(centre - reach, 0.0, mean), std::clamp(centre + reach, mean, 1.0)};
  }

  [[nodiscard]] double at(int percentile) const { return sorted[(sorted.size() - 1) * percentile / 100]; }

  std::vector<double> sorted;
  double mean = 0;
  double deviation = 0;
  Bracket interval;
};

std::string histogram(const std::vector<double>& sorted) {
  std::array<double, 12> shares{};
  const double width = (sorted.back() - sorted.front()) / shares.size();
  if (!(width > 0)) return {};
  for (const double run : sorted) {
    shares.at(std::min(shares.size() - 1, static_cast<std::size_t>((run - sorted.front()) / width))) +=
        1 / static_cast<double>(sorted.size());
  }
  std::string text = "\n";
  for (std::size_t k = 0; k < shares.size(); ++k) {
    text +=
        fmt::format("  from {:>10} {:>5.1f}%  {}\n", amount(sorted.front() + static_cast<double>(k) * width),
                    100 * shares.at(k), std::string(std::lround(40 * shares.at(k) / std::ranges::max(shares)), '#'));
  }
  return text;
}

}  // namespace

std::string summary(const Simulated& simulated) {
  const Spread spread(simulated);
  const auto figure = [&](double value) { return simulated.is_event ? percent(value) : amount(value); };
  std::string text =
      fmt::format("In {}, the {} averaged {} (95% confidence: {} to {}). The result says {}.\n",
                  counted(simulated.runs.size(), "run"), simulated.figure, figure(spread.mean),
                  figure(spread.interval.lower), figure(spread.interval.upper), figure(simulated.promised));
  if (simulated.is_event) return text;
  text += fmt::format("Its standard deviation was {}, and its percentiles were:\n ", amount(spread.deviation));
  for (const int percentile : percentiles) text += fmt::format(" {}%: {} ", percentile, amount(spread.at(percentile)));
  text.back() = '\n';
  return text + histogram(spread.sorted);
}

std::string sample_json(const Simulated& simulated) {
  const Spread spread(simulated);
  io::JsonWriter out;
  io::open_file(out, simulated.kind);
  out.key("figure").text(simulated.figure).key("runs").number(static_cast<double>(simulated.runs.size()));
  out.key("promised").number(simulated.promised).key("mean").number(spread.mean).key("sd").number(spread.deviation);
  out.key("interval")
      .numbers(std::array{spread.interval.lower, spread.interval.upper})
      .key("percentiles")
      .open_object();
  for (const int percentile : percentiles) out.key(std::to_string(percentile)).number(spread.at(percentile));
  return out.finish();
}

}  // namespace lecam::report
