// Lower bounds on the cost of a fleet, as demands that its bins must meet (cheapest_mix.hpp).
//
// A bin that keeps the risk for all its resources keeps it for each. So for each resource and capacity, the bounds of
// plain packing give weights of which no such bin holds more than 1.
//
// - Take one capacity's weights as prices. A bin of another capacity holds at most the price that a fractional knapsack
//   finds under its own weights, among the items that fit in it alone. The bins must hold the total price.
// - packing/variance_bound.hpp gives prices, and the most that a bin of each type holds of them.
// - There are at least as many bins as plain packing needs at the largest capacity, as a group has items to keep apart,
//   and as pins name.
// - To stop using one of today's bins takes a move for each of its items. Moves that are needed anyway come first.
//
// Cost: a packing::Instance for each resource and capacity. Beyond 12 capacities, each is raised to the next of 12.
#pragma once

#include <deque>
#include <vector>

#include "fleet/cheapest_mix.hpp"
#include "packing/instance.hpp"
#include "search/pace.hpp"

namespace lecam::fleet {

class Prover {
 public:
  /// Throws Overdue.
  Prover(const Rulebook& rules, int threads, const Watch& watch);
  Prover(const Prover&) = delete;
  Prover& operator=(const Prover&) = delete;

  /// For bins that overflow with probability at most `risk`. Infinite if there is no solution.
  double quick_bound(double risk, Pace& pace);

  static constexpr int depths = 5;

  /// Goes on from the last `quick_bound` with one of the slower bounds. The greater the depth, the longer it takes.
  double deeper_bound(int depth, Pace& pace);

 private:
  /// One resource at one capacity.
  struct Level {
    Level(BinPacking plain, int threads, const Watch& watch)
        : stated(std::move(plain)), instance(stated, threads, watch) {}

    [[nodiscard]] bool fits(int item) const { return instance.type(item).overflow_alone <= instance.risk; }
    [[nodiscard]] double weight(int item) const { return weights[instance.type_of[item]]; }
    [[nodiscard]] double most_price(const std::vector<double>& prices) const;

    BinPacking stated;
    packing::Instance instance;
    std::vector<double> weights;  ///< By the instance's types.
  };

  struct Resource {
    std::deque<Level> levels;  ///< Rising.
    std::vector<std::size_t> level_of_type;
  };

  void require_bins(double bins);
  void require_prices(const Resource& resource);
  void require_rules();
  [[nodiscard]] int least_leaving(int bin, const std::vector<int>& items) const;
  void require_staying();
  double bound_by_variance(int effort, Pace& pace);
  double bound_by_prices(Pace& pace);

  const Rulebook& rules_;
  const Watch& watch_;
  std::deque<Resource> resources_;
  std::vector<Demand> demands_;  ///< The first is for the number of bins.
};

}  // namespace lecam::fleet
