#include "probability/signature.hpp"

#include <algorithm>
#include <cmath>

namespace lecam {

void Signature::add(const GridLaw& law) {
  if (!law.cells.empty()) rates_.resize(std::max<std::size_t>(rates_.size(), law.cells.back() + 1));
  double active = law.beyond;
  for (std::size_t k = 0; k < law.cells.size(); ++k) {
    if (law.cells[k] == 0) continue;
    rates_[law.cells[k]] += law.masses[k];
    active += law.masses[k];
  }
  beyond_ += law.beyond;
  le_cam_error_ += 2 * active * active;
}

void Signature::add_rounded(const GridLaw& law, double quantum) {
  const auto round_down = [&](double& mass) {
    const double kept = std::floor(mass / quantum + 1e-9) * quantum;  // 0.3 is three quanta of 0.1
    rounding_error_ += 2 * std::abs(mass - kept);
    mass = kept;
  };
  GridLaw rounded = law;
  for (std::size_t k = 0; k < rounded.cells.size(); ++k) {
    if (rounded.cells[k] != 0) round_down(rounded.masses[k]);
  }
  round_down(rounded.beyond);
  add(rounded);
}

}  // namespace lecam
