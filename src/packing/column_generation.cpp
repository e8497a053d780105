#include "packing/column_generation.hpp"

#include <algorithm>
#include <cmath>

#include "packing/first_fit.hpp"
#include "packing/pattern_branching.hpp"

namespace lecam::packing {
namespace {

// In units of work.
constexpr double root_pricing_budget = 1e9;
constexpr double dive_pricing_budget = 1e7;
constexpr double dive_budget = 1e9;
constexpr double listing_budget = 5e9;

constexpr std::size_t most_listed_patterns = 100'000;

}  // namespace

ColumnGeneration::ColumnGeneration(const Instance& instance, const Relaxation& relaxation, Findings& findings,
                                   Pace& pace)
    : instance_(instance),
      findings_(findings),
      pace_(pace),
      search_(instance, relaxation, pace),
      program_(instance, search_, pace) {
  for (const Type& type : instance.types) demand_.push_back(static_cast<int>(type.items.size()));
}

bool ColumnGeneration::solve_root() {
  program_.add(findings_.best());
  root_ = program_.optimise(demand_, findings_.fewest_bins() - 0.999, root_pricing_budget);
  findings_.prove(root_.bound);
  return root_.converged;
}

void ColumnGeneration::offer(const std::vector<Pattern>& patterns) {
  std::vector<std::size_t> used(instance_.types.size());
  std::vector<std::vector<int>> bins;
  for (const Pattern& pattern : patterns) {
    bins.emplace_back();
    for (const int type : pattern) {
      const std::vector<int>& items = instance_.types[type].items;
      if (used[type] < items.size()) bins.back().push_back(items[used[type]++]);
    }
  }
  findings_.offer(complete(instance_, bins, pace_));
}

void ColumnGeneration::fix(const Pattern& pattern, std::vector<int>& demand) {
  fixed_.push_back(pattern);
  for (const int type : pattern) demand[type] = std::max(0, demand[type] - 1);
}

void ColumnGeneration::dive_from(const std::vector<int>& demand, int departures, std::set<std::size_t> avoided) {
  const auto bins_left = [&] { return static_cast<double>(findings_.fewest_bins() - 1 - std::ssize(fixed_)) + 1e-4; };
  if (std::ranges::max(demand) == 0) {
    offer(fixed_);
    return;
  }
  const FractionalPacking fractional = program_.optimise(demand, bins_left(), dive_pricing_budget);
  std::vector<std::size_t> used;
  for (std::size_t column = 0; column < fractional.uses.size(); ++column) {
    if (fractional.uses[column] > 1e-6 && !avoided.contains(column)) used.push_back(column);
  }
  std::ranges::stable_sort(used, std::greater(), [&](std::size_t column) { return fractional.uses[column]; });

  const std::size_t depth = fixed_.size();
  for (int choice = 0; choice <= departures && choice < std::ssize(used); ++choice) {
    if (fractional.bins > bins_left() || findings_.closed() || !pace_.going() || pace_.spent() > dive_limit_) break;
    std::vector<int> rest = demand;
    // The first choice takes all whole uses at once, which keeps the dive shallow however many items there are.
    for (std::size_t k = 0; choice == 0 && k < used.size(); ++k) {
      const auto whole = static_cast<int>(fractional.uses[used[k]] + 1e-6);
      for (int copy = 0; copy < whole; ++copy) fix(program_.pattern(used[k]), rest);
    }
    if (fixed_.size() == depth) fix(program_.pattern(used[choice]), rest);
    if (depth == 0) offer(fixed_);
    dive_from(rest, departures - choice, avoided);
    fixed_.resize(depth);
    avoided.insert(used[choice]);
  }
}

void ColumnGeneration::dive() {
  dive_limit_ = HUGE_VAL;
  for (const int departures : {0, 1, 2}) {
    if (!findings_.closed()) dive_from(demand_, departures, {});
    dive_limit_ = std::min(dive_limit_, pace_.spent() + dive_budget);
  }
}

void ColumnGeneration::close_gap() {
  while (!root_.prices.empty() && !findings_.closed()) {
    const int bins = findings_.bound();
    const double least_price = 1 - (bins - root_.bound) - 1e-9 * bins;
    const auto patterns = search_.list_full(root_.prices, demand_, least_price, most_listed_patterns, listing_budget);
    if (!patterns) return;
    const Branching branching = branch_on_patterns(*patterns, demand_, bins, pace_);
    if (!branching.impossible) {
      if (!branching.cover.empty()) offer(branching.cover);
      return;
    }
    findings_.prove(bins + 1);
  }
}

}  // namespace lecam::packing
