// Bounds the total price that one feasible bin can hold, by letting its packer see each size as it goes.
//
// Method: items pass by in a fixed order, rounded down. A packer who knows the room left takes or skips each, earns its
// price if it fits, and earns a bonus b if the bin never overflows. The best expected earnings U follow by backward
// induction over the room.
// Cost: a convolution for each item.
// Why it bounds: taking a fixed feasible set is one such policy. It survives with probability at least 1 - p, and then
// has earned all its prices and the bonus. So its price is at most U / (1 - p) - b, whatever the prices, the bonus and
// the order. For certain sizes this is the exact knapsack recursion.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "packing/instance.hpp"
#include "probability/grid_law.hpp"
#include "search/pace.hpp"

namespace lecam::packing {

class Relaxation {
 public:
  /// Where sizes need not be independent, `weights` from volume_bound.hpp stand in for them.
  Relaxation(const Instance& instance, std::span<const double> weights, Pace& pace);

  /// Possible rooms, from 0 to the capacity.
  [[nodiscard]] std::size_t cells() const { return cells_; }
  [[nodiscard]] const GridLaw& law(int type) const { return laws_[type]; }

  /// No feasible bin holds more items of this type.
  [[nodiscard]] int most_copies(int type) const { return most_copies_[type]; }

  /// The sum of `most_copies`: the length of the longest sequence.
  [[nodiscard]] std::size_t steps() const { return steps_; }

  [[nodiscard]] bool table_fits() const { return steps_ * cells_ <= 20'000'000; }

  /// Whether all sizes here are certain, so that the bonus is best left at 0.
  [[nodiscard]] bool certain() const { return risk_ == 0; }
  [[nodiscard]] double risk() const { return risk_; }

  /// By room, the earnings from taking an item of this type and then earning `later`.
  void take(int type, double price, std::span<const double> later, std::span<double> earnings, Pace& pace) const;

  /// The bound for the types in `sequence`. If `table` is given, its row k becomes the earnings from taking
  /// the k-th, by the cells in use.
  double most_price(std::span<const int> sequence, std::span<const double> prices, double bonus, Pace& pace,
                    std::vector<double>* table = nullptr) const;

  /// The bound that follows from expected earnings.
  [[nodiscard]] double price_from(double earnings, double bonus) const;

 private:
  [[nodiscard]] int count_copies(const GridLaw& law, int available, Pace& pace) const;

  std::size_t cells_ = 0;
  double risk_ = 0;
  std::vector<GridLaw> laws_;
  std::vector<int> most_copies_;
  std::size_t steps_ = 0;
};

}  // namespace lecam::packing
