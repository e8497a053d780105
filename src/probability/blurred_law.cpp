#include "probability/blurred_law.hpp"

#include <algorithm>

#include "probability/bisection.hpp"
#include "probability/size_data.hpp"

namespace lecam {

GridLaw blur_size(const Size& size, const Ruler& ruler, const Grid& grid, Rounding rounding) {
  if (!is_continuous(size) || ruler.limit() == 0) return round_size(size, ruler, grid, rounding);
  const NamedLaw& named = *size.data().law;
  const double width = ruler.length(grid.stride);
  const auto edge = [&](std::int64_t cell) { return static_cast<double>(cell) * width; };
  const std::int64_t most = static_cast<std::int64_t>(ruler.limit()) / grid.stride + 1;
  const std::int64_t first = first_where(0, most, [&](auto cell) { return named.cdf(edge(cell + 1)) > 1e-30; });
  const std::int64_t last =
      first_where(first, most, [&](auto cell) { return named.tail(edge(cell)) <= grid.negligible; });

  // For each cell, the mass in it and the distribution function's average over it.
  std::vector<double> inside;
  std::vector<double> average;
  double below = named.cdf(edge(first));
  double mean_below = named.partial_mean(edge(first));
  for (std::int64_t cell = first; cell <= last + 1; ++cell) {
    const double mass = std::max(0.0, named.cdf(edge(cell + 1)) - below);
    const double mean = named.partial_mean(edge(cell + 1)) - mean_below;
    inside.push_back(mass);
    average.push_back(below + std::clamp((edge(cell + 1) * mass - mean) / width, 0.0, mass));
    below += mass;
    mean_below += mean;
  }

  GridLaw law{.shift = grid.shifts ? first * grid.stride : 0};
  double reached = 0;
  for (std::int64_t k = 0; k <= last - first; ++k) {
    double level = rounding == Rounding::down ? std::max(average[k], average[k + 1] - inside[k + 1])
                                              : std::min(average[k], k == 0 ? 0 : average[k - 1] + inside[k - 1]);
    if (rounding == Rounding::down && k == last - first && last < most) level = 1;
    level = std::clamp(level, reached, 1.0);
    law.add(grid.shifts ? k : first + k, level - reached);
    reached = level;
  }
  law.beyond = 1 - reached;
  return law;
}

}  // namespace lecam
