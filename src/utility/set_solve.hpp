// What the fronts need of a set problem besides `solve` and `evaluate`.
#pragma once

#include <optional>
#include <string>

#include "lecam/sets.hpp"
#include "probability/moments.hpp"
#include "search/watch.hpp"
#include "structures/family.hpp"
#include "structures/names.hpp"

namespace lecam::utility {

/// A valid problem, which outlives this.
struct CheckedSets {
  /// Throws InputError.
  explicit CheckedSets(const SetProblem& problem);

  /// Empty if no set is feasible. Throws Overdue.
  [[nodiscard]] std::optional<Set> least_mean(const Watch& watch) const;

  Names ids;
  std::vector<Size> sizes;
  std::vector<Moments> moments;
  std::unique_ptr<Family> family;
};

}  // namespace lecam::utility
