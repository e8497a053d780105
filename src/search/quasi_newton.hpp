// Minimises a smooth function by limited-memory BFGS with backtracking, one evaluation at a time, so that the caller
// keeps the clock. It serves to tune the prices of relaxations, whose bounds hold wherever it stops.
// Cost: memory x dimension a step, beside the evaluations.
#pragma once

#include <deque>
#include <vector>

namespace lecam {

class QuasiNewton {
 public:
  /// No coordinate moves by more than `longest_move` in a step.
  QuasiNewton(std::vector<double> start, double longest_move);

  /// Where the function is to be evaluated next.
  [[nodiscard]] const std::vector<double>& trial() const { return trial_; }

  /// Reports the function at `trial`. Returns false when no further descent can be found.
  bool tell(double value, const std::vector<double>& gradient);

  [[nodiscard]] const std::vector<double>& best() const { return point_; }

 private:
  struct Step {
    std::vector<double> move;
    std::vector<double> gradient_change;
    double curvature;
  };

  void choose_direction();

  double longest_move_;
  std::vector<double> point_;
  std::vector<double> trial_;
  std::vector<double> gradient_;
  std::vector<double> direction_;
  double value_ = 0;
  double length_ = 1;
  std::deque<Step> history_;
};

}  // namespace lecam
