// The linear program over bin patterns (Gilmore and Gomory), solved by column generation.
//
// Cost: a warm simplex solve and a pattern search for each round; rounds are a small multiple of the types.
// Why it bounds: for any prices that are not negative, the bins number at least the total price over the most that one
// bin can hold (Farley). Both are computed here from the prices, so the simplex's tolerances cannot reach the bound.
#pragma once

#include <set>
#include <span>
#include <vector>

#include "packing/pattern_search.hpp"
#include "search/linear_program.hpp"

namespace lecam::packing {

/// Appends a column of cost 1.
void add_pattern_column(LinearProgram& program, const Pattern& pattern);

struct FractionalPacking {
  double bins = 0;             ///< What the patterns found so far need.
  std::vector<double> uses{};  ///< By column.

  double bound = 0;              ///< Proved for this demand.
  std::vector<double> prices{};  ///< No feasible bin holds more than 1, and the demand is worth `bound`.
  bool converged = false;
};

class PatternProgram {
 public:
  PatternProgram(const Instance& instance, PatternSearch& search, Pace& pace);

  void add(const Bins& bins);

  /// Stops early once the bound is above `enough`, or a pattern search finds nothing within `budget`.
  FractionalPacking optimise(std::span<const int> demand, double enough, double budget);

  [[nodiscard]] const Pattern& pattern(std::size_t column) const { return *columns_[column]; }

 private:
  bool add(Pattern pattern);
  void set_demand(std::span<const int> demand);

  const Instance& instance_;
  PatternSearch& search_;
  Pace& pace_;
  LinearProgram program_;
  std::set<Pattern> known_;
  std::vector<const Pattern*> columns_;
};

}  // namespace lecam::packing
