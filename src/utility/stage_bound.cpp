#include "utility/stage_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lecam::utility {
namespace {

constexpr std::int64_t most_shift = 4'000'000;  // curves span the shifts

/// Between two cells it is worth what the one with less room is.
Curve subdivided(const Curve& curve, std::int64_t parts) {
  Curve fine{.first = curve.first * parts, .before = curve.before, .after = curve.after};
  fine.values.reserve(curve.values.size() * parts);
  for (const double value : curve.values) fine.values.insert(fine.values.end(), parts, value);
  return fine;
}

std::int64_t largest_shift(const Stages& stages) {
  std::int64_t largest = stages.constant != 0 ? 1 : 0;
  for (const std::vector<Option>& stage : stages.options) {
    for (const Option& option : stage) largest = std::max(largest, std::abs(option.shift));
  }
  return largest;
}

}  // namespace

struct StageBound::Pass {
  std::int64_t parts = 1;
  bool use_shifts = false;
  std::int64_t start = 0;  ///< What is left before the first stage.
  std::int64_t last = 0;   ///< The most that can ever be left.
};

StageBound::StageBound(const SetModel& model, const Stages& stages, std::int64_t parts, Pace& pace)
    : model_(model), stages_(stages), parts_(parts), pace_(pace) {
  const std::int64_t largest = largest_shift(stages);
  shifts_help_ = largest > 0 && largest < most_shift;
  if (!shifts_help_) parts_ = 1;
}

Curve StageBound::after_option(const Curve& later, const Option& option, const Pass& pass) const {
  const std::int64_t shift = pass.use_shifts ? option.shift : 0;
  Curve curve;
  if (option.item == Option::nothing) {
    curve = later;
  } else if (const GridLaw& law = model_.laws[option.item]; pass.parts == 1) {
    curve = later.delayed(law, pass.last - shift);
  } else {
    GridLaw fine = law;
    for (std::int32_t& cell : fine.cells) cell *= static_cast<std::int32_t>(pass.parts);
    curve = later.delayed(fine, pass.last - shift);
  }
  curve.first += shift;
  spend_or_stop(pace_, option.item == Option::nothing ? 100 : work_of(model_.laws[option.item], curve.values.size()));
  return curve;
}

Curve StageBound::through(Curve later, std::size_t from, std::size_t to, const Pass& pass) const {
  for (std::size_t stage = to; stage-- > from;) {
    const std::vector<Option>& options = stages_.options[stage];
    Curve best = after_option(later, options[0], pass);
    for (const Option& option : std::span(options).subspan(1)) best.raise_to(after_option(later, option, pass));
    best.trim_upwards(model_.tolerance);
    later = std::move(best);
  }
  return later;
}

void StageBound::bound_options(const Curve& others, std::size_t from, std::size_t to, const Pass& pass, StageBounds& bounds) const {
  if (to - from > 1) {
    const std::size_t middle = (from + to) / 2;
    bound_options(through(others, middle, to, pass), from, middle, pass, bounds);
    bound_options(through(others, from, middle, pass), middle, to, pass, bounds);
    return;
  }
  for (const Option& option : stages_.options[from]) {
    const std::int64_t left = pass.start - (pass.use_shifts ? option.shift : 0);
    double worth = others.at(left);
    if (option.item != Option::nothing) {
      const GridLaw& law = model_.laws[option.item];
      worth = law.beyond * others.before;
      for (std::size_t k = 0; k < law.cells.size(); ++k) worth += law.masses[k] * others.at(left - law.cells[k] * pass.parts);
    }
    bounds.options[from].push_back(worth);
  }
  bounds.whole = std::min(bounds.whole, std::ranges::max(bounds.options[from]));
}

StageBounds StageBound::by_prices(const Curve& fixed, bool use_shifts, double enough) const {
  use_shifts &= shifts_help_;
  Pass pass{.parts = use_shifts ? parts_ : 1, .use_shifts = use_shifts};
  pass.start = model_.grid.budget() * pass.parts - (use_shifts ? stages_.constant : 0);
  pass.last = pass.start;
  for (const std::vector<Option>& stage : stages_.options) {
    if (use_shifts) pass.last -= std::min<std::int64_t>(0, std::ranges::min(stage, {}, &Option::shift).shift);
  }
  const Curve fine = subdivided(fixed, pass.parts);
  const std::size_t count = stages_.options.size();
  StageBounds bounds{.whole = through(fine, 0, count, pass).at(pass.start)};
  if (bounds.whole <= enough || count == 0) return bounds;
  bounds.options.resize(count);
  bound_options(fine, 0, count, pass, bounds);
  return bounds;
}

double StageBound::by_gains(const Curve& fixed) const {
  const Pass pass{.start = model_.grid.budget(), .last = model_.grid.budget()};
  const auto most_gain = [](const std::vector<Option>& stage) { return std::ranges::max(stage, {}, &Option::gain).gain; };
  std::int64_t earlier = 0;
  for (const std::vector<Option>& stage : stages_.options) earlier += most_gain(stage);
  // By the gain that is still needed; empty where it cannot be had.
  std::vector<std::optional<Curve>> rows(stages_.need + 1);
  rows[0] = fixed;
  for (auto stage = stages_.options.rbegin(); stage != stages_.options.rend(); ++stage) {
    earlier -= most_gain(*stage);
    for (std::int64_t need = stages_.need; need >= std::max<std::int64_t>(0, stages_.need - earlier); --need) {
      std::optional<Curve> best;
      for (const Option& option : *stage) {
        const std::optional<Curve>& later = rows[std::max<std::int64_t>(0, need - option.gain)];
        if (!later) continue;
        if (!best) {
          best = after_option(*later, option, pass);
        } else {
          best->raise_to(option.item == Option::nothing ? *later : after_option(*later, option, pass));
        }
      }
      if (best) best->trim_upwards(model_.tolerance);
      rows[need] = std::move(best);
    }
  }
  return rows.back() ? rows.back()->at(pass.start) : 0;
}

double StageBound::work_by_prices(double width) const {
  double work = 0;
  for (const std::vector<Option>& stage : stages_.options) {
    for (const Option& option : stage) {
      if (option.item != Option::nothing) work += work_of(model_.laws[option.item], static_cast<std::size_t>(width) * parts_);
    }
  }
  return work * (1 + std::log2(stages_.options.size() + 1));
}

double StageBound::work_by_gains(double width) const {
  const double pass = work_by_prices(width / static_cast<double>(parts_)) / (1 + std::log2(stages_.options.size() + 1));
  return pass * static_cast<double>(stages_.need) / 2;
}

void order_stages(Stages& stages, const SetModel& model, std::span<const double> weights, std::int64_t parts) {
  const auto weight = [&](const Option& option) {
    const double shift = static_cast<double>(option.shift) / static_cast<double>(parts);
    return shift + (option.item == Option::nothing ? 0 : weights[option.item]);
  };
  const auto variance = [&](const Option& option) { return option.item == Option::nothing ? 0 : model.variances[option.item]; };
  // A chooser who is ahead or behind values variance at about this rate more, or less.
  const double swing = model.grid.cell() / model.spread;
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::vector<Option>& stage : stages.options) {
    std::iter_swap(stage.begin(), std::ranges::min_element(stage, {}, weight));
    double temptation = -HUGE_VAL;
    for (const Option& option : std::span(stage).subspan(1)) {
      temptation = std::max(temptation, swing * std::abs(variance(option) - variance(stage[0])) - weight(option) + weight(stage[0]));
    }
    ranked.emplace_back(-temptation, ranked.size());
  }
  std::ranges::sort(ranked);
  std::vector<std::vector<Option>> sorted;
  for (const auto& [key, position] : ranked) sorted.push_back(std::move(stages.options[position]));
  stages.options = std::move(sorted);
}

}  // namespace lecam::utility
