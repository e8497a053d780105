// The whole law of a sum of independent sizes up to a limit, between an earlier law and a later one.
//
// Method: exact on the common step where that grid is affordable, else exact on sparse atoms where they are few, else
// rounded down and up on ever finer grids, continuous sizes as in blurred_law.hpp.
// Cost: cells x atoms for each size, with four times the cells at each refinement.
// Why it bounds: see grid_law.hpp. An exact law drops masses below 1e-30 of the largest.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "probability/moments.hpp"
#include "probability/sparse_sum.hpp"

namespace lecam {

class TotalLaw {
 public:
  struct Side {
    std::vector<Atom> atoms{};  ///< Rising. Mass above the limit is left out.
    /// An atom at x stands for a uniform law from x + `blur_from` to x + `blur_to`.
    double blur_from = 0;
    double blur_to = 0;
    bool whole = false;  ///< Whether the total is certain to be within the limit.
  };

  /// Computes the coarsest bracket. `sizes` outlives this. Unless it is exact, tails of `negligible` mass in all may be
  /// moved, each in the direction of its side.
  TotalLaw(std::span<const Size> sizes, double limit, double negligible);

  /// Returns false, and changes nothing, if the law is exact, the next grid takes more than `most_work`, or `give_up`
  /// says so between two convolutions. Only the calling thread asks it.
  bool refine(double most_work, const std::function<bool()>& give_up, bool on_two_threads = false);

  [[nodiscard]] const Side& early() const { return early_; }
  [[nodiscard]] const Side& late() const { return exact_ ? early_ : late_; }
  [[nodiscard]] const Ruler& ruler() const { return ruler_; }
  [[nodiscard]] bool exact() const { return exact_; }

  /// So far, roughly in nanoseconds.
  [[nodiscard]] double work() const { return work_; }

 private:
  [[nodiscard]] double grid_work(std::int64_t stride) const;
  bool compute(double most_work, const std::function<bool()>& give_up, bool on_two_threads);
  [[nodiscard]] std::pair<Side, Side> sides_at_once(std::int64_t stride, const std::function<bool()>& give_up) const;
  void list_atoms();
  [[nodiscard]] Side on_grid(std::int64_t stride, Rounding rounding, double negligible,
                             const std::function<bool()>& give_up) const;

  std::span<const Size> sizes_;
  Ruler ruler_;
  bool continuous_;
  double negligible_;           ///< For each tail of each size.
  std::vector<double> ranges_;  ///< In which each size, and their sum, have all the mass that matters.
  double range_ = 0;
  double outcomes_ = 1;
  std::int64_t cells_ = 256;
  Side early_;
  Side late_;
  bool exact_ = false;
  bool finest_ = false;
  double work_ = 0;
};

}  // namespace lecam
