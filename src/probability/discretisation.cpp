#include "probability/discretisation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "probability/size_data.hpp"

namespace lecam {

GridLaw discretise(const Size& size, const Ruler& ruler, const Discretisation& discretisation) {
  const std::int32_t threshold_cell = discretisation.threshold_cells;
  const double threshold = ruler.length(Ticks{discretisation.stride} * threshold_cell);
  const GridLaw floored = round_size(size, ruler, {.stride = discretisation.stride, .shifts = false}, Rounding::down);

  // Cells below the threshold's hold the sizes strictly below it. A size equal to it may count as either kind.
  const auto small_atoms = std::ranges::lower_bound(floored.cells, threshold_cell) - floored.cells.begin();
  const double below = std::accumulate(floored.masses.begin(), floored.masses.begin() + small_atoms, 0.0);
  const double raised = std::min(below, partial_mean(size, std::nextafter(threshold, 0.0)) / threshold);

  GridLaw law{.beyond = floored.beyond};
  law.add(0, below - raised);
  law.add(threshold_cell, raised);
  for (std::size_t k = small_atoms; k < floored.cells.size(); ++k) law.add(floored.cells[k], floored.masses[k]);
  return law;
}

}  // namespace lecam
