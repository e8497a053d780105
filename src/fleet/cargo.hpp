// The contents of a bin with several resources, kept so that trying one more unit is cheap.
//
// Method: a packing::Load for each resource, on a grid made for the largest capacity, joined as in host_overflow.hpp.
// Cost: that of packing/load.hpp for each resource.
// Why it bounds: sizes are rounded up and capacities down.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "fleet/rulebook.hpp"
#include "packing/load.hpp"

namespace lecam::fleet {

/// A fleet's sizes on grids. Lengths called shares are relative to the largest capacity of their resource.
struct Measures {
  /// Throws Overdue.
  Measures(const Rulebook& rulebook, int threads, const Watch& watch);
  Measures(const Measures&) = delete;
  Measures& operator=(const Measures&) = delete;

  /// For after the problem's capacities have been lowered.
  void read_capacities();

  /// The largest overflow that a bin may have from now on, with no slack added.
  void set_risk(double allowed);

  /// Whether the layout, which places every unit, is a solution at this risk.
  [[nodiscard]] bool holds(const Layout& layout) const;

  const Rulebook& rules;
  std::deque<BinPacking> stated;  ///< By resource, as are the innermost vectors below.
  std::deque<packing::Instance> resources;
  std::size_t rows = 0;
  double risk = 0;

  std::vector<std::vector<std::int64_t>> ticks;  ///< The capacities, by type.
  std::vector<std::vector<double>> shares;       ///< The same.

  // These only guide the search.
  std::vector<std::vector<double>> means;  ///< By unit.
  std::vector<double> demand;              ///< The sum of those.
  std::vector<double> bulk;                ///< By unit: mean plus deviation, with scarce resources counting most.
  std::vector<double> burstiness;
};

class Cargo {
 public:
  /// An empty bin. `stretch` is as in packing::Load.
  Cargo(const Measures& measures, Pace& pace, double stretch = 1);

  void add(int unit);
  [[nodiscard]] bool admits(int unit, int type) const;

  /// For the slot whose units these are. A unit that is alone is not refused merely for its rounding.
  [[nodiscard]] double overflow(const Slot& slot) const;

  /// An estimate of the share of a resource that the bin needs, with one more unit unless that is `none`.
  [[nodiscard]] double need(std::size_t resource, int unit, double guess) const;

 private:
  [[nodiscard]] double overflow_with(int item, int type, double enough) const;

  const Measures* measures_;
  Pace* pace_;
  std::vector<packing::Load> loads_;
};

}  // namespace lecam::fleet
