#include "packing/pattern_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "probability/convolution.hpp"

namespace lecam::packing {
namespace {

constexpr double improving_price = 1 + 1e-6;   // well above the tolerance of the linear program
constexpr std::size_t deepest_pattern = 4000;  // the search recurses once for each item
constexpr std::size_t enough_patterns = 100;

}  // namespace

struct PatternSearch::Node {
  Load load;
  double price = 0;
  // The law of the cells in use in the relaxation, without what overflowed.
  std::size_t first_cell = 0;
  std::vector<double> masses{1.0};
};

PatternSearch::PatternSearch(const Instance& instance, const Relaxation& relaxation, Pace& pace)
    : instance_(instance), relaxation_(relaxation), pace_(pace) {
  if (!relaxation.certain()) bonus_ = 0.1 / relaxation.risk();
}

PatternSearch::Node PatternSearch::root() const { return {.load = Load(instance_, pace_, Rounding::down)}; }

bool PatternSearch::exhausted() const {
  return !pace_.going() || pace_.spent() > work_limit_ || (most_listed_ && found_.size() > *most_listed_);
}

double PatternSearch::prepare(std::span<const double> prices, std::span<const int> demand, bool priced_only) {
  prices_ = prices;
  demand_ = demand;
  std::vector<int> types;
  for (int type = 0; type < std::ssize(prices); ++type) {
    if (demand[type] > 0 && (prices[type] > 0 || !priced_only)) types.push_back(type);
  }
  std::ranges::stable_sort(types, std::greater(), [&](int type) {
    return prices[type] / (instance_.types[type].mean + std::sqrt(instance_.types[type].variance) / 2 + 1e-12);
  });
  sequence_.clear();
  first_steps_.clear();
  for (const int type : types) {
    first_steps_.push_back(static_cast<int>(sequence_.size()));
    sequence_.insert(sequence_.end(), std::min(demand[type], relaxation_.most_copies(type)), type);
  }
  found_.clear();
  tune_bonus();
  return relaxation_.most_price(sequence_, prices, bonus_, pace_, &table_);
}

// The bound is convex in the bonus, and prices change slowly, so one step either way keeps up.
void PatternSearch::tune_bonus() {
  if (relaxation_.certain()) return;
  const double lower = relaxation_.most_price(sequence_, prices_, bonus_ / 1.2, pace_);
  const double higher = relaxation_.most_price(sequence_, prices_, bonus_ * 1.2, pace_);
  bonus_ = std::clamp(lower < higher ? bonus_ / 1.2 : bonus_ * 1.2, 1e-3, 1 / relaxation_.risk());
}

bool PatternSearch::is_ruled_out(const Pattern& pattern) {
  if (instance_.exact) return false;  // the load that admitted it was exact
  const auto [entry, is_new] = ruled_out_.try_emplace(pattern);
  if (is_new) {
    std::vector<int> items;
    for (const int type : pattern) items.push_back(instance_.types[type].items[0]);
    entry->second = settle_overflow(instance_, items, pace_).lower > instance_.risk;
  }
  return entry->second;
}

bool PatternSearch::is_full(const Node& node, const Pattern& pattern) {
  for (int type = 0; type < std::ssize(demand_); ++type) {
    const auto copies = std::ranges::equal_range(pattern, type);
    if (std::ssize(copies) >= std::min(demand_[type], relaxation_.most_copies(type))) continue;
    if (!node.load.admits(instance_.types[type])) continue;
    Pattern larger = pattern;
    larger.insert(larger.begin() + (copies.end() - pattern.begin()), type);
    if (!is_ruled_out(larger)) return false;
  }
  return true;
}

// Returns false if the node, and so all below it, is infeasible.
bool PatternSearch::record(const Node& node) {
  if (node.price < wanted_) return true;
  Pattern pattern = chosen_;
  std::ranges::sort(pattern);
  if (is_ruled_out(pattern)) return false;
  if (take_) {
    wanted_ = take_(pattern);
  } else if (!most_listed_) {
    wanted_ = node.price * (1 + 1e-9);
    found_.push_back(std::move(pattern));
  } else if (is_full(node, pattern)) {
    found_.push_back(std::move(pattern));
  }
  return true;
}

void PatternSearch::enter(const Node& node, int step, std::span<const int> later_steps) {
  const int type = sequence_[step];
  const double earnings = dot(node.masses, std::span(table_).subspan(step * relaxation_.cells() + node.first_cell));
  pace_.spend(15 + 0.15 * static_cast<double>(node.masses.size()));
  if (node.price + relaxation_.price_from(earnings, bonus_) < wanted_) return;

  const GridLaw& law = relaxation_.law(type);
  if (law.cells.empty() || node.first_cell + law.cells.front() >= relaxation_.cells()) return;
  Node child{.load = node.load, .price = node.price + prices_[type], .first_cell = node.first_cell + law.cells.front()};
  child.load.add(instance_.types[type]);
  const std::size_t support = node.masses.size() + law.cells.back() - law.cells.front();
  child.masses.resize(std::min(support, relaxation_.cells() - child.first_cell));
  convolve({.values = node.masses}, law.cells, law.masses, law.cells.front(), child.masses);
  pace_.spend(300 + 0.11 * static_cast<double>(child.masses.size() * law.cells.size()));

  chosen_.push_back(type);
  if (record(child)) {
    std::vector<int> steps;
    const auto keep_if_it_fits = [&](int next) {
      if (child.load.admits(instance_.types[sequence_[next]])) steps.push_back(next);
    };
    if (step + 1 < std::ssize(sequence_) && sequence_[step + 1] == type) keep_if_it_fits(step + 1);
    std::ranges::for_each(later_steps, keep_if_it_fits);
    branch(child, steps);
  }
  chosen_.pop_back();
}

void PatternSearch::branch(const Node& node, std::span<const int> steps) {
  for (std::size_t k = 0; k < steps.size() && !exhausted(); ++k) enter(node, steps[k], steps.subspan(k + 1));
}

Pricing PatternSearch::price(std::span<const double> prices, std::span<const int> demand, double budget) {
  most_listed_.reset();
  const double before = pace_.spent();
  Pricing pricing{.patterns = {}, .most_price = prepare(prices, demand, true)};
  const double quick_look = 2e4 + (pace_.spent() - before) / 8;

  // The best that a quick look finds for each leading type makes for varied columns.
  pricing.complete = true;
  double best = improving_price;
  const Node empty = root();
  for (std::size_t k = 0; k < first_steps_.size(); ++k) {
    if (pricing.patterns.size() == enough_patterns || !pace_.going()) {
      pricing.complete = false;
      break;
    }
    wanted_ = improving_price;
    work_limit_ = pace_.spent() + quick_look;
    enter(empty, first_steps_[k], std::span(first_steps_).subspan(k + 1));
    pricing.complete &= !exhausted();
    best = std::max(best, wanted_);
    if (!found_.empty()) pricing.patterns.push_back(std::move(found_.back()));
    found_.clear();
  }
  if (pricing.patterns.empty() && !pricing.complete) {
    wanted_ = improving_price;
    work_limit_ = pace_.spent() + budget;
    const double hurried_limit = pace_.spent() + 50 * quick_look;
    for (std::size_t k = 0; k < first_steps_.size() && !exhausted(); ++k) {
      enter(empty, first_steps_[k], std::span(first_steps_).subspan(k + 1));
      if (!found_.empty()) work_limit_ = std::min(work_limit_, hurried_limit);
    }
    pricing.complete = !exhausted();
    best = wanted_;
    pricing.patterns = std::move(found_);
  }
  if (pricing.complete) pricing.most_price = std::min(pricing.most_price, best);
  return pricing;
}

std::optional<std::vector<Pattern>> PatternSearch::list_full(std::span<const double> prices,
                                                             std::span<const int> demand, double least,
                                                             std::size_t most_patterns, double budget) {
  most_listed_ = most_patterns;
  prepare(prices, demand, false);
  wanted_ = least;
  work_limit_ = pace_.spent() + budget;
  branch(root(), first_steps_);
  if (exhausted()) return std::nullopt;
  return std::move(found_);
}

bool PatternSearch::can_hold(const Relaxation& relaxation) {
  return relaxation.steps() <= deepest_pattern && relaxation.table_fits();
}

double PatternSearch::settle_bonus(std::span<const double> prices, std::span<const int> demand) {
  double bound = prepare(prices, demand, true);
  for (double earlier = HUGE_VAL; bound < earlier && pace_.going();) {
    earlier = std::exchange(bound, std::min(bound, prepare(prices, demand, true)));
  }
  return bound;
}

bool PatternSearch::climb(std::span<const double> prices, std::span<const int> demand, double wanted, Taker take) {
  most_listed_.reset();
  prepare(prices, demand, true);
  take_ = std::move(take);
  wanted_ = wanted;
  work_limit_ = HUGE_VAL;
  branch(root(), first_steps_);
  take_ = {};
  return !exhausted();
}

}  // namespace lecam::packing
