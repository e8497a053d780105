// Prices for draws, from a guess at what each room is worth.
//
// Method: for any function V of the room that is not negative, a pool's price is the most by which one draw, followed
// by V, beats V in any room. V is piecewise linear, and is tuned by quasi-Newton steps on a smoothed maximum over some
// of the rooms, with long laws thinned out. The prices are then computed over all rooms, on the full laws.
// Cost: pools x a few hundred rooms x a few outcomes for a step, and a run of the job kernel for each price.
// Why it bounds: profit plus V, less the prices paid, never rises in expectation. So no policy earns more than V at the
// start plus the prices of all draws. Endless jobs have no price, so with them the recursion of repeats.hpp finds V.
#pragma once

#include <atomic>
#include <cmath>
#include <optional>
#include <vector>

#include "adaptive/job_kernel.hpp"
#include "search/quasi_newton.hpp"

namespace lecam::adaptive {

struct Prices {
  std::vector<double> of_pools{};
  double bound = HUGE_VAL;  ///< If there are no endless jobs.
};

class Potential {
 public:
  /// The grid outlives it. Throws Overdue if the pace ends.
  Potential(const JobGrid& grid, Pace& pace);

  /// Returns whether more tuning could help. `threads` may change meanwhile. Throws Overdue if the pace ends.
  bool tune(double budget, const std::atomic<int>& threads, const Watch& watch, Pace& pace);

  /// The best so far.
  [[nodiscard]] const Prices& prices() const { return best_; }

 private:
  /// A pool as tuning sees it.
  struct Sketch {
    std::vector<JobLaw> laws;
    std::vector<std::int64_t> rooms;
    double draws;
    bool dormant = false;  ///< Whether it was far from having a price.
  };

  [[nodiscard]] Sketch sketch_of(const Pool& pool, double draws) const;
  void start_from(double price, Pace& pace);
  void spread_out(const std::vector<double>& point);
  double smoothed_price(Sketch& sketch, std::vector<double>& slopes, Pace& pace) const;
  double smoothed_prices(std::vector<double>& slopes, int threads, const Watch& watch, Pace& pace);
  double smoothed_bound(const std::vector<double>& point, std::vector<double>& gradient, int threads,
                        const Watch& watch, Pace& pace);
  void verify(Pace& pace);

  const JobGrid& grid_;
  std::vector<std::int64_t> knots_;
  std::vector<Sketch> sketches_;
  double scale_ = 1;  ///< A typical profit.
  double softness_ = 0;
  std::vector<double> point_;  ///< V at 0 and its rises between knots, scaled so that steps in each are alike.
  std::optional<QuasiNewton> descent_;
  int steps_ = 0;
  Row worths_;
  Prices best_;
};

}  // namespace lecam::adaptive
