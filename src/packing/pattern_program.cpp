#include "packing/pattern_program.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace lecam::packing {

void add_pattern_column(LinearProgram& program, const Pattern& pattern) {
  std::vector<int> rows;
  std::vector<double> copies;
  for (const int type : pattern) {
    if (rows.empty() || rows.back() != type) {
      rows.push_back(type);
      copies.push_back(0);
    }
    ++copies.back();
  }
  program.add_column(1, rows, copies);
}

PatternProgram::PatternProgram(const Instance& instance, PatternSearch& search, Pace& pace)
    : instance_(instance), search_(search), pace_(pace), program_(std::vector<double>(instance.types.size())) {
  for (int type = 0; type < std::ssize(instance.types); ++type) add(Pattern{type});
}

bool PatternProgram::add(Pattern pattern) {
  const auto [stored, is_new] = known_.insert(std::move(pattern));
  if (is_new) {
    columns_.push_back(&*stored);
    add_pattern_column(program_, *stored);
  }
  return is_new;
}

void PatternProgram::add(const Bins& bins) {
  for (const PackedBin& bin : bins) {
    Pattern pattern;
    for (const int item : bin.items) pattern.push_back(instance_.type_of[item]);
    std::ranges::sort(pattern);
    add(std::move(pattern));
  }
}

// A pattern with more of a type than is left would make the remainder look easier than it is.
void PatternProgram::set_demand(std::span<const int> demand) {
  for (int type = 0; type < std::ssize(demand); ++type) program_.set_row_least(type, demand[type]);
  for (int column = 0; column < std::ssize(columns_); ++column) {
    const Pattern& types = *columns_[column];
    const auto is_left = [&](int type) { return std::ssize(std::ranges::equal_range(types, type)) <= demand[type]; };
    program_.set_column_range(column, 0, std::ranges::all_of(types, is_left) ? std::numeric_limits<double>::max() : 0);
  }
  pace_.spend(50 * static_cast<double>(columns_.size()));
}

FractionalPacking PatternProgram::optimise(std::span<const int> demand, double enough, double budget) {
  set_demand(demand);
  FractionalPacking result{.bins = std::numeric_limits<double>::infinity()};
  for (bool grew = true; grew && result.bound <= enough && program_.solve(pace_);) {
    result.bins = program_.objective();
    result.uses.assign(program_.values().begin(), program_.values().end());
    std::vector<double> prices(program_.duals().begin(), program_.duals().end());
    for (double& price : prices) price = price > 1e-9 ? price : 0;

    Pricing pricing = search_.price(prices, demand, budget);
    for (double& price : prices) price /= std::max(pricing.most_price, 1e-9);
    if (const double bound = std::inner_product(prices.begin(), prices.end(), demand.begin(), 0.0);
        bound > result.bound) {
      result.bound = bound;
      result.prices = std::move(prices);
    }
    grew = false;
    for (Pattern& pattern : pricing.patterns) grew |= add(std::move(pattern));
    result.converged = !grew && pricing.complete;
  }
  return result;
}

}  // namespace lecam::packing
