// How much mean load a feasible bin can hold, for each amount of variance in it.
//
// Each item has a centre and a variance. Both are only labels: any numbers that are not negative keep the result true,
// and those near the item's real mean and variance make it tight.
//
// Method: a knapsack recursion over the total variance. Its row for a variance does not hold a best value but a floor:
// a function below Pr[load - total centre > y] for every feasible set of the items so far with that variance. Adding an
// item convolves a floor with the item's centred law, and two floors merge into their pointwise minimum. Calm items
// come first, and rows merge in pairs whenever there are too many, so bins of calm items are resolved as finely as
// bursty ones.
// Cost: a convolution for each item and row.
// Why it bounds: convolution keeps one function below another, and a subset of a feasible set is feasible. If a floor
// is above the risk for all y < h, a feasible set in its row has a total centre of at most C - h.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "probability/grid_law.hpp"
#include "search/pace.hpp"

namespace lecam::packing {

/// Lengths are in cells of one grid, on which sizes were rounded down.
class TailFloors {
 public:
  struct Label {
    double centre = 0;
    double variance = 0;
  };

  TailFloors(double capacity, double risk, std::size_t most_rows);

  /// Rounds a variance to what the rows can count from now on.
  double countable(double variance);

  /// Offers one more item, of size `certain` plus the cells of `law`. `label.centre` is `certain` plus a whole number,
  /// and `label.variance` is what `countable` last gave. Returns whether more copies of it could change anything.
  bool add(const GridLaw& law, double certain, Label label, Pace& pace);

  /// From a variance to a centre. For each feasible set but the empty one, some entry is at least its totals in both.
  [[nodiscard]] const std::map<double, double>& limits() const { return limits_; }

 private:
  /// Is `before` left of `first`, and 0 right of its values.
  struct Floor {
    double least_centre = HUGE_VAL;  ///< Of the sets in its row; infinite if there are none.
    double before = 1;
    std::int64_t first = 0;
    std::vector<double> values{};

    [[nodiscard]] bool is_empty() const { return std::isinf(least_centre); }
    [[nodiscard]] std::int64_t end() const { return first + std::ssize(values); }

    /// Returns whether it changed.
    bool lower_to(const Floor& other);
  };

  void trim(Floor& floor) const;
  [[nodiscard]] double most_centre(const Floor& floor) const;

  double capacity_;
  double risk_;
  std::size_t most_rows_;
  double unit_ = 0.25;  ///< Row k has the variances from k units to less than k + 1.
  std::vector<Floor> rows_;
  Floor grown_;
  std::map<double, double> limits_;
};

}  // namespace lecam::packing
