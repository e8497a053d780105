// Tiny fleets in whole numbers, and their optima by trying every assignment.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "lecam/fleet.hpp"
#include "search/random.hpp"

namespace lecam::test {

struct TinyFleet {
  using Samples = std::vector<int>;  ///< -1 is a missing one.

  Fleet problem;
  std::vector<std::vector<Samples>> samples;  ///< By item and resource. Item k has the id "k".

  /// That any resource of a bin of this type overflows.
  [[nodiscard]] double overflow(unsigned set, std::size_t type, Model model) const;

  /// The cost or the worst risk, and nothing if the bins break a rule or the risk.
  [[nodiscard]] std::optional<double> worth(const std::vector<FleetBin>& bins) const;

  [[nodiscard]] std::size_t moves(const std::vector<FleetBin>& bins) const;

  /// The best worth, and the fewest moves that reach it.
  [[nodiscard]] std::optional<std::pair<double, std::size_t>> optimum() const;

  mutable std::map<std::pair<unsigned, std::size_t>, double> known{};
};

struct TinyFeatures {
  std::size_t resources = 1;
  std::size_t types = 1;
  bool rules = false;
  bool moves = false;
  bool least_risk = false;
};

TinyFleet random_fleet(Random& random, const TinyFeatures& features, int items, int rows = 4);

unsigned set_of(const FleetBin& bin);

}  // namespace lecam::test
