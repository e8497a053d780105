#include "probability/grid_law.hpp"

#include <algorithm>
#include <cmath>

#include "probability/bisection.hpp"
#include "probability/size_data.hpp"

namespace lecam {
namespace {

GridLaw round_atoms(const detail::SizeData& data, const Ruler& ruler, const Grid& grid, Rounding rounding) {
  const bool up = rounding == Rounding::up;
  GridLaw law;
  law.cells.reserve(data.values.size());
  law.masses.reserve(data.values.size());
  for (std::size_t k = 0; k < data.values.size(); ++k) {
    const auto ticks = static_cast<std::int64_t>(up ? ruler.ceil(data.values[k]) : ruler.floor(data.values[k]));
    if (ticks > ruler.limit()) {
      law.beyond += data.probs[k];
      continue;
    }
    if (k == 0 && grid.shifts) law.shift = ticks;
    const std::int64_t above = ticks - law.shift;
    law.add(grid.stride == 1 ? above : (above + (up ? grid.stride - 1 : 0)) / grid.stride, data.probs[k]);
  }
  return law;
}

GridLaw round_named(const NamedLaw& named, const Ruler& ruler, const Grid& grid, Rounding rounding) {
  const auto limit = static_cast<std::int64_t>(ruler.limit());
  const std::int64_t top = limit / grid.stride;
  // The largest size that is rounded to this cell. The top cell reaches to the limit, or just short of its next tick.
  const auto upper_edge = [&](std::int64_t cell) {
    if (rounding == Rounding::up) return ruler.length(std::min(cell * grid.stride, limit));
    const double next = ruler.length(std::min((cell + 1) * grid.stride, limit + 1));
    return std::min(named.counts() ? std::ceil(next) - 1 : next, ruler.limit_length());
  };
  const std::int64_t most = rounding == Rounding::up && top * grid.stride < limit ? top + 1 : top;
  const std::int64_t first = first_where(0, most, [&](auto cell) { return named.cdf(upper_edge(cell)) > 1e-30; });
  const std::int64_t last =
      first_where(first, most, [&](auto cell) { return named.tail(upper_edge(cell)) <= grid.negligible; });

  GridLaw law{.shift = grid.shifts ? first * grid.stride : 0};
  const std::int64_t origin = grid.shifts ? first : 0;
  // Differences are taken on the side that is small, where they keep their digits.
  double below = 0;
  double above = 1;
  for (std::int64_t cell = first; cell <= last; ++cell) {
    const double edge = upper_edge(cell);
    if (below < 0.5) {
      const double now = std::max(below, named.cdf(edge));
      law.add(cell - origin, now - below);
      below = now;
      above = below < 0.5 ? 1 - below : named.tail(edge);
    } else {
      const double now = std::min(above, named.tail(edge));
      law.add(cell - origin, above - now);
      above = now;
    }
  }
  law.beyond = above;
  if (rounding == Rounding::down && last < most) {
    law.add(last - origin, above);
    law.beyond = 0;
  }
  return law;
}

}  // namespace

void GridLaw::add(std::int64_t cell, double mass) {
  if (mass <= 0) return;
  std::size_t at = cells.size();
  while (at > 0 && cells[at - 1] >= cell) --at;
  if (at < cells.size()) {
    masses[at] += mass;
  } else {
    cells.push_back(static_cast<std::int32_t>(cell));
    masses.push_back(mass);
  }
}

std::int64_t stride_for(std::int64_t ticks, std::int64_t cells) {
  for (std::int64_t decade = 1;; decade *= 10) {
    for (const std::int64_t digit : {1, 2, 5}) {
      if (ticks / (digit * decade) <= cells) return digit * decade;
    }
  }
}

GridLaw round_size(const Size& size, const Ruler& ruler, const Grid& grid, Rounding rounding) {
  const detail::SizeData& data = size.data();
  return data.law ? round_named(*data.law, ruler, grid, rounding) : round_atoms(data, ruler, grid, rounding);
}

GridLaw spread(const GridLaw& law, std::int32_t factor) {
  GridLaw coarse{.shift = law.shift, .beyond = law.beyond};
  for (std::size_t k = 0; k < law.cells.size(); ++k) {
    const std::int32_t rest = law.cells[k] % factor;
    coarse.add(law.cells[k] / factor, law.masses[k] * (factor - rest) / factor);
    coarse.add(law.cells[k] / factor + 1, law.masses[k] * rest / factor);
    coarse.was_spread |= rest != 0;
  }
  return coarse;
}

}  // namespace lecam
