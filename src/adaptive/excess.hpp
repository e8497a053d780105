// One job in one room, against a function V that says what each room is worth afterwards.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "adaptive/job_grid.hpp"

namespace lecam::adaptive {

/// By how much a job and then V beats V, and how many of its outcomes are waited for.
struct Excess {
  double amount = -HUGE_VAL;
  const JobLaw* law = nullptr;
  std::size_t outcomes = 0;
};

inline Excess excess_of(Rule rule, const JobLaw& law, std::span<const double> worths, std::int64_t room) {
  Excess best{rule == Rule::select ? 0 : -worths[room], &law};
  double sum = best.amount;
  for (std::size_t k = 0; k < law.size() && law.cells[k] <= room; ++k) {
    const double after = worths[room - law.cells[k]];
    sum += law.masses[k] *
           (rule == Rule::select ? std::max(0.0, law.profits[k] + after - worths[room]) : law.profits[k] + after);
    const double amount = sum + (rule == Rule::cancel ? law.tails[k] * after : 0);
    if (amount > best.amount || rule != Rule::cancel) best = {amount, &law, k + 1};
  }
  return best;
}

/// Adds `weight` times the derivative of the excess by the worth of each room.
inline void add_slopes(Rule rule, const Excess& excess, std::span<const double> worths, std::int64_t room,
                       double weight, std::vector<double>& slopes) {
  const JobLaw& law = *excess.law;
  if (rule != Rule::select) slopes[room] -= weight;
  for (std::size_t k = 0; k < excess.outcomes; ++k) {
    const std::int64_t left = room - law.cells[k];
    if (rule == Rule::select && law.profits[k] + worths[left] <= worths[room]) continue;
    slopes[left] += weight * (law.masses[k] + (rule == Rule::cancel && k + 1 == excess.outcomes ? law.tails[k] : 0));
    if (rule == Rule::select) slopes[room] -= weight * law.masses[k];
  }
}

}  // namespace lecam::adaptive
