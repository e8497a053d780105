// What every scheme does around its algorithm: run it on ever finer thresholds until epsilon is proved.
//
// The paper fixes its thresholds for the worst case. Here the first pass takes the coarsest that the instance's error
// terms suggest. A pass that ends without a proof is followed by a finer one, and one that runs out of its budget by
// the same with four times the budget. Solutions come from the passes alone. A bound may come from them too, or be
// borrowed now and then from the default method.
#pragma once

#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "lecam/options.hpp"
#include "lecam/result.hpp"
#include "lecam/schemes.hpp"
#include "search/pace.hpp"
#include "search/scoreboard.hpp"
#include "search/watch.hpp"

namespace lecam::schemes {

/// limit x (1 + epsilon), in 15 digits, so that 0.1 x 1.1 is 0.11.
double stretched(double limit, double epsilon);

/// Throws InputError if the printed constants need more than can run. `needs` says what they would enumerate.
void require_runnable(double log10_steps, const std::string& needs);

/// "about 10^x"
std::string magnitude(double log10_count);

struct Pass {
  int level;      ///< How many passes ran to their end.
  int overruns;   ///< How many did not.
  double budget;  ///< At which `pace` ends, once there is a solution.
  Pace& pace;
};

class Passes {
 public:
  /// The least epsilon that this value and bound prove, if any.
  using Proof = std::function<std::optional<double>(double value, double bound)>;

  /// Starts the clock. Throws InputError for an invalid scheme or option. Both outlive this.
  Passes(const Scheme& scheme, const Options& options, Objective objective);

  /// `pass` returns whether it ran to its end, and may throw Overdue instead. `borrow` gives the default method's
  /// bound under the options that it is handed.
  void run(const std::function<bool(const Pass&)>& pass, const std::function<double(const Options&)>& borrow);

  /// Returns whether the value is the best so far.
  bool offer(double value);
  void prove(double bound);

  /// Ends by the clock alone, with some grace while there is no solution.
  [[nodiscard]] Pace unbudgeted() {
    return Pace([this](double) { return keeps_going(); });
  }

  [[nodiscard]] bool proved() const;
  [[nodiscard]] const std::optional<double>& value() const { return value_; }
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] const Watch& watch() const { return watch_; }

  /// Throws std::logic_error if a solution that was not relaxed beats the bound.
  template <class Solution>
  [[nodiscard]] Result<Solution> result(std::optional<Solution> solution) {
    const double gap = settle();
    const std::string reason = solution ? "" : Overdue().what();
    return {status(gap), std::move(solution), value_.value_or(0), bound_, gap, reason, report};
  }

  template <class Solution>
  [[nodiscard]] Result<Solution> infeasible(const std::string& reason) const {
    return {.status = Status::infeasible, .reason = reason, .scheme = report};
  }

  Proof proof;
  std::function<bool()> wants_more = [] { return false; };  ///< Even once epsilon is proved.
  int next_borrowing = 1;                                   ///< After this many passes.
  double gap_to_borrow;
  SchemeReport report;

 private:
  [[nodiscard]] bool better(double a, double b) const { return objective_ == Objective::least_cost ? a < b : a > b; }
  [[nodiscard]] bool satisfied() const { return proved() && !wants_more(); }
  [[nodiscard]] Status status(double gap) const;
  void borrow_bound(const std::function<double(const Options&)>& borrow);
  bool keeps_going();
  double settle();

  const Options& options_;
  Objective objective_;
  Watch watch_;
  std::optional<double> value_;
  double bound_;
  double next_progress_ = 0;
};

}  // namespace lecam::schemes
