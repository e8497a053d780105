// Signatures and Le Cam's theorem (Li and Yuan, section "Poisson Approximation").
//
// A set's signature sums, for each non-zero size, the probabilities that its items take that size. The total of the
// set is close to the compound Poisson law with those rates, whichever items gave them: the L1 distance, twice the
// usual total variation, is at most 2 x the sum over items of Pr[size > 0]^2.
// Cost: linear in the atoms.
#pragma once

#include <vector>

#include "probability/grid_law.hpp"

namespace lecam {

class Signature {
 public:
  /// `law` has no shift, and all laws share one grid.
  void add(const GridLaw& law);

  /// The paper's rounded signature of an item: each probability falls to a multiple of `quantum`, so that sets have
  /// few distinct signatures. The mass that is lost goes to size 0, and counts in `error`.
  void add_rounded(const GridLaw& law, double quantum);

  /// By cell. Cell 0 has rate 0.
  [[nodiscard]] const std::vector<double>& rates() const { return rates_; }
  [[nodiscard]] double rate_beyond() const { return beyond_; }

  [[nodiscard]] double le_cam_error() const { return le_cam_error_; }

  /// Bounds the L1 distance between the total of the added laws and the compound Poisson law.
  [[nodiscard]] double error() const { return le_cam_error_ + rounding_error_; }

 private:
  std::vector<double> rates_{0.0};
  double beyond_ = 0;
  double le_cam_error_ = 0;
  double rounding_error_ = 0;
};

}  // namespace lecam
