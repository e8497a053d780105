// One step of the search for a best set: what can be learnt about the sets that keep to some fates.
//
// Method: the oracle's lightest set is weighed. Where the family has stages, stage_bound.hpp bounds the branch and each
// option, and items whose options are all poor are fixed. Elsewhere Chernoff's bound on the free items is joined to the
// exact law of the fixed ones.
// Why it bounds: every set of the branch is in a child, or is covered by `set_aside`.
#pragma once

#include <optional>
#include <vector>

#include "utility/stage_bound.hpp"

namespace lecam::utility {

struct Branch {
  Fates fates;
  double bound;
  bool worth_a_tally = true;
};

struct Explored {
  std::optional<std::pair<Set, Bracket>> candidate{};
  std::vector<Branch> children{};
  double set_aside = -HUGE_VAL;
  double whole = HUGE_VAL;  ///< Bounds the branch, perhaps better than its children do.
};

class Explorer {
 public:
  /// `weights` are the model's marginal ones.
  Explorer(const SetInstance& instance, const SetModel& model, std::span<const double> weights,
           const Standing& standing);

  /// Safe to call from several threads. Throws Overdue if the pace ends.
  [[nodiscard]] Explored explore(const Branch& branch, Crew crew) const;

 private:
  struct Findings;

  [[nodiscard]] std::int64_t parts_for(const Fates& fates) const;
  [[nodiscard]] double by_chernoff(const Curve& fixed, double least) const;
  StageBounds apply(Findings& findings, const Relaxed& relaxed, Crew crew) const;
  double by_variance(Findings& findings, Stages stages, const Curve& fixed, std::int64_t parts, Crew crew) const;
  void apply_stages(Findings& findings, Stages stages, std::int64_t parts, Crew crew) const;
  void apply_options(Findings& findings, const Stages& stages, const std::vector<std::vector<double>>& bounds) const;

  const SetInstance& instance_;
  const SetModel& model_;
  const Standing& standing_;
  double tilt_;
  std::vector<double> weights_;
};

}  // namespace lecam::utility
