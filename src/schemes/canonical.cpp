#include "schemes/canonical.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "adaptive/job_grid.hpp"
#include "probability/convolution.hpp"

namespace lecam::schemes {

CanonicalGrid::CanonicalGrid(const adaptive::Task& task, const Scheme& scheme, double epsilon) {
  const bool printed = scheme.paper_constants;
  const double grid =
      scheme.grid.value_or(printed ? std::pow(scheme.epsilon, 5) : std::max(epsilon * epsilon / 4, 5e-5));
  const std::optional<double> common = adaptive::common_step(task);
  exact = common && (*common >= grid * task.capacity / (scheme.grid || printed ? 1 : 4));
  step = exact ? *common : grid * task.capacity;
  last = static_cast<std::int32_t>(task.capacity / step + 1e-9);
  const double small = scheme.small_size.value_or(printed ? std::pow(scheme.epsilon, 4)
                                                  : exact ? 0
                                                          : std::sqrt(grid) / 2);
  small_cells = std::min(last, static_cast<std::int32_t>(small * task.capacity / step + 1e-9));
}

double Canonical::mean(std::int32_t last) const {
  const double beyond = std::max(0.0, 1 - std::accumulate(masses.begin(), masses.end(), 0.0));
  return std::inner_product(masses.begin(), masses.end(), cells.begin(), beyond * (last + 1));
}

double Canonical::profit() const { return std::accumulate(profits.begin(), profits.end(), 0.0); }

std::vector<std::int64_t> Canonical::signature(double mass_step, double profit_step) const {
  const auto steps = [](double amount, double step) {
    return static_cast<std::int64_t>(std::min(amount / step + 1e-9, 1e18));
  };
  std::vector<std::int64_t> key;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const std::int64_t mass = steps(masses[k], mass_step);
    const std::int64_t earned = steps(profits[k], profit_step);
    if (mass > 0 || earned > 0) key.insert(key.end(), {cells[k], mass, earned});
  }
  return key;
}

void Canonical::worth_before(std::span<const double> later, bool rejects, std::span<double> worths) const {
  std::ranges::fill(worths, 0.0);
  if (!cells.empty()) convolve({.values = later}, cells, masses, 0, worths);
  double earned = 0;
  double too_large = 1;
  for (std::size_t k = 0, room = 0; room < worths.size(); ++k) {
    const std::size_t end = k < cells.size() ? cells[k] : worths.size();
    const double declined = rejects ? std::max(too_large, 0.0) : 0;
    for (; room < end; ++room) worths[room] += earned + declined * later[room];
    if (k == cells.size()) break;
    earned += profits[k];
    too_large -= masses[k];
  }
}

Canonical canonical(std::span<const Point> points, const CanonicalGrid& grid) {
  std::map<std::int32_t, std::pair<double, double>> by_cell;
  const auto add = [&](std::int32_t cell, double mass, double profit) {
    if (mass <= 0) return;
    by_cell[cell].first += mass;
    by_cell[cell].second += mass * profit;
  };
  for (const auto& [size, mass, profit] : points) {
    const double cells = size / grid.step;
    if (cells < grid.small_cells) {
      add(0, mass * (1 - cells / grid.small_cells), profit);
      add(grid.small_cells, mass * cells / grid.small_cells, profit);
    } else if (cells + 1e-9 < grid.last + 1) {
      add(static_cast<std::int32_t>(cells + 1e-9), mass, profit);
    }
  }
  Canonical law;
  for (const auto& [cell, amounts] : by_cell) {
    law.cells.push_back(cell);
    law.masses.push_back(amounts.first);
    law.profits.push_back(amounts.second);
  }
  return law;
}

}  // namespace lecam::schemes
