// A packing problem made ready for search: equal items merged into types, and sizes counted in ticks on one grid.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lecam/packing.hpp"
#include "probability/grid_law.hpp"
#include "probability/ruler.hpp"
#include "search/watch.hpp"

namespace lecam::packing {

/// Items that no bin can tell apart.
struct Type {
  Size size;
  std::vector<int> items{};
  double overflow_alone = 0;

  // Of the size cut off at the capacity, as shares of the capacity. They only guide the search.
  double mean = 0;
  double variance = 0;

  GridLaw upper{};
  GridLaw lower{};  ///< Only where Instance::has_lower_laws.

  /// Ticks in each replayed row, rounded up, and 0 where the sample is missing. The busiest rows come first.
  std::vector<std::int64_t> trace{};
  std::vector<bool> missing{};  ///< Empty if none is.
};

struct Instance {
  /// `stated` is valid and outlives this. Items of different `profits` stay apart. Throws Overdue.
  /// `same_rows_as`, if it has rows, is for another resource of the same items.
  Instance(const BinPacking& stated, int threads, const Watch& watch, std::span<const double> profits = {},
           const Instance* same_rows_as = nullptr);

  [[nodiscard]] const Type& type(int item) const { return types[type_of[item]]; }
  [[nodiscard]] int item_count() const { return static_cast<int>(type_of.size()); }

  const BinPacking& problem;
  std::vector<Type> types;
  std::vector<int> type_of;
  Ruler ruler;
  std::int64_t capacity;  ///< In ticks.
  double risk;            ///< With the slack that is allowed.
  std::size_t rows;       ///< To replay; perhaps 0.
  bool independent;       ///< Whether the risk must hold for independent sizes.

  Type nothing;                        ///< Of size 0.
  std::vector<std::size_t> row_order;  ///< The stated row at each place of a trace.

  double items_per_bin = 1;  ///< An estimate.
  std::int64_t stride = 1;
  bool has_lower_laws = false;
  bool exact = false;  ///< Whether rounding up is known to have changed nothing.
};

/// A bin that is proved to keep the risk.
struct PackedBin {
  std::vector<int> items;
  double overflow = 1;  ///< An upper bound.
};

using Bins = std::vector<PackedBin>;

}  // namespace lecam::packing
