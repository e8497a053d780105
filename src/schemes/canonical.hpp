// Jobs as canonical policies see them (Li and Yuan, "Stochastic Knapsack", "Discretization").
//
// Method: the discretisation of probability/discretisation.hpp, carrying each outcome's effective profit along.
// Cost: linear in the outcomes.
// These numbers only guide the search. What a policy is worth is found afresh: see stored_policy.hpp.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "adaptive/task.hpp"
#include "lecam/schemes.hpp"

namespace lecam::schemes {

struct CanonicalGrid {
  /// As coarse as this epsilon allows, unless the scheme states the thresholds.
  CanonicalGrid(const adaptive::Task& task, const Scheme& scheme, double epsilon);

  double step;
  std::int32_t last;             ///< The room at the start.
  std::int32_t small_cells = 0;  ///< 0 if no size is rounded as small.
  bool exact = false;
};

/// An outcome on the user's numbers.
struct Point {
  double size;
  double mass;
  double profit;
};

/// One way to use a job, or a block of jobs. Mass that is not listed is beyond the capacity.
struct Canonical {
  std::vector<std::int32_t> cells{};  ///< Rising.
  std::vector<double> masses{};
  std::vector<double> profits{};  ///< Effective: each is weighted by its mass.

  /// Pr[the size is not 0]
  [[nodiscard]] double activity() const { return !cells.empty() && cells[0] == 0 ? 1 - masses[0] : 1; }
  [[nodiscard]] double mean(std::int32_t last) const;  ///< In cells.
  [[nodiscard]] double profit() const;

  /// The paper's signature, in whole steps of probability and of profit.
  [[nodiscard]] std::vector<std::int64_t> signature(double mass_step, double profit_step) const;

  /// Its expected profit in each room, followed by `later`. Under `rejects`, what does not fit is declined.
  void worth_before(std::span<const double> later, bool rejects, std::span<double> worths) const;
};

Canonical canonical(std::span<const Point> points, const CanonicalGrid& grid);

}  // namespace lecam::schemes
