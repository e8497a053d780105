// The upper tail of a growing sum of independent sizes, all rounded in one direction.
//
// Method: keep T(x) = Pr[sum > x] itself, only where it is neither 1 nor constant and only up to the limit. Adding a
// size convolves T with its law; asking about one more size is a single dot product.
// Cost: cells x atoms to add, atoms to ask.
//
// Why it bounds: see grid_law.hpp. If k of the sizes were spread, then given the true sizes the rounding errors are
// independent, have mean 0 and lie in a range of one cell. By Hoeffding they sum to less than -t, or to more than t,
// with probability at most d = exp(-2 t^2 / k) each. So with R the rounded sum,
//     Pr[R > x + t] - d  <=  Pr[sum > x]  <=  Pr[R > x - t] / (1 - d),
// and t grows like the square root of k.
#pragma once

#include <cstdint>
#include <vector>

#include "probability/grid_law.hpp"

namespace lecam {

class SumTail {
 public:
  /// The empty sum. It can be asked about rooms of up to `limit` ticks.
  SumTail(std::int64_t limit, std::int64_t stride, Rounding rounding);

  void add(const GridLaw& law);

  /// Bounds Pr[sum > room], from the side of the rounding.
  [[nodiscard]] double overflow(std::int64_t room) const;

  /// The same with one more size.
  [[nodiscard]] double overflow_with(const GridLaw& law, std::int64_t room) const;

  /// The least number of ticks that the rounded sum exceeds with probability at most `risk`, or more than the limit.
  [[nodiscard]] std::int64_t need(double risk) const;

  /// The same with one more size, searched from `guess` and interpolated between cells so that small changes show.
  /// An estimate. Adds the number of dot products that it took to `probes`.
  [[nodiscard]] double smooth_need_with(const GridLaw& law, double risk, double guess, int& probes) const;

  /// What `add` has to touch for each atom.
  [[nodiscard]] std::size_t width() const { return tail_.size(); }

 private:
  [[nodiscard]] std::int64_t margin(int spread_count) const;
  [[nodiscard]] std::int64_t last_cell(std::int64_t room, int spread_count) const;
  [[nodiscard]] double corrected(double tail, int spread_count) const;
  [[nodiscard]] double tail_with(const GridLaw& law, std::int64_t cell) const;
  void trim();

  std::int64_t limit_;
  std::int64_t stride_;
  Rounding rounding_;
  int spread_count_ = 0;
  std::int64_t shift_ = 0;
  std::vector<double> tail_;  ///< Pr[sum > shift_ + x * stride_]
  double after_ = 0;          ///< The same for every larger x that can be asked about.
};

}  // namespace lecam
