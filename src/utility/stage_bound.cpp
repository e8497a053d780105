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

class Chooser {
 public:
  Chooser(const SetModel& model, const Relaxed& relaxed, Pace& pace)
      : model_(model), options_(relaxed.stages.options), tally_(relaxed.tally), pace_(pace) {
    const std::int64_t largest = largest_shift(relaxed.stages);
    shifts_ = relaxed.parts > 0 && largest > 0 && largest < most_shift;
    parts_ = shifts_ ? relaxed.parts : 1;
    last_ = start_ = model.grid.budget() * parts_ - (shifts_ ? relaxed.stages.constant : 0);
    end_.rows.resize(tally_.top + 1);
    end_.rows[0] = subdivided(relaxed.fixed, parts_);
    for (const std::vector<Option>& stage : options_) {
      last_ -= std::min<std::int64_t>(0, shift_of(std::ranges::min(stage, {}, &Option::shift)));
      end_.gain_to_come += most_gain(stage);
    }
  }

  [[nodiscard]] double work_of_a_pass() const {
    const double cells = 10 * model_.spread / model_.grid.cell() + static_cast<double>(model_.payoff.values.size());
    const double width = std::min(cells * static_cast<double>(parts_), static_cast<double>(last_));
    double work = 0;
    for (const std::vector<Option>& stage : options_) {
      for (const Option& option : stage) {
        work += option.item == Option::nothing
                    ? 0
                    : work_of(model_.laws[option.item], static_cast<std::size_t>(std::max(width, 0.0)));
      }
    }
    return work * (1 + 0.4 * static_cast<double>(tally_.top));
  }

  [[nodiscard]] std::vector<double> by_tally() const {
    std::vector<double> worths;
    const Table table = through(end_, 0, options_.size());
    for (const std::optional<Curve>& row : table.rows) {
      worths.push_back(row && std::ssize(worths) >= tally_.need ? row->at(start_) : 0);
    }
    return worths;
  }

  void bound_options(StageBounds& bounds) const {
    bounds.options.resize(options_.size());
    if (!options_.empty()) bound_options(end_, 0, options_.size(), bounds);
  }

 private:
  /// The worth before some of the stages, by their tally; empty where they cannot have it.
  struct Table {
    std::vector<std::optional<Curve>> rows{};
    std::int64_t gain_to_come = 0;  ///< At most, from the other stages.
  };

  [[nodiscard]] std::int64_t shift_of(const Option& option) const { return shifts_ ? option.shift : 0; }

  [[nodiscard]] std::int64_t row_after(std::int64_t row, const Option& option) const {
    return std::min(row + option.gain, tally_.top);
  }

  static std::int64_t most_gain(const std::vector<Option>& stage) {
    return std::ranges::max(stage, {}, &Option::gain).gain;
  }

  [[nodiscard]] GridLaw law_of(const Option& option) const {
    if (option.item == Option::nothing) return {.cells = {0}, .masses = {1}};
    GridLaw law = model_.laws[option.item];
    for (std::int32_t& cell : law.cells) cell *= static_cast<std::int32_t>(parts_);
    return law;
  }

  [[nodiscard]] Table step(const Table& later, const std::vector<Option>& stage) const {
    Table table{std::vector<std::optional<Curve>>(later.rows.size()), later.gain_to_come - most_gain(stage)};
    for (const Option& option : stage) {
      const GridLaw law = law_of(option);
      for (std::int64_t row = 0; row <= tally_.top; ++row) {
        if (!later.rows[row] || row_after(row, option) + table.gain_to_come < tally_.need) continue;
        Curve curve =
            option.item == Option::nothing ? *later.rows[row] : later.rows[row]->delayed(law, last_ - shift_of(option));
        curve.first += shift_of(option);
        pace_.spend_or_stop(work_of(law, curve.values.size()));
        if (std::optional<Curve>& best = table.rows[row_after(row, option)]) {
          best->raise_to(curve);
        } else {
          best = std::move(curve);
        }
      }
    }
    for (std::optional<Curve>& row : table.rows) {
      if (row) row->trim_upwards(model_.tolerance);
    }
    return table;
  }

  [[nodiscard]] Table through(Table later, std::size_t from, std::size_t to) const {
    for (std::size_t stage = to; stage-- > from;) later = step(later, options_[stage]);
    return later;
  }

  [[nodiscard]] double worth_if_first(const Option& option, const Table& others) const {
    const GridLaw law = law_of(option);
    double best = 0;
    for (std::int64_t row = 0; row <= tally_.top; ++row) {
      if (!others.rows[row] || row_after(row, option) < tally_.need) continue;
      const Curve& curve = *others.rows[row];
      double worth = law.beyond * curve.before;
      for (std::size_t k = 0; k < law.cells.size(); ++k)
        worth += law.masses[k] * curve.at(start_ - shift_of(option) - law.cells[k]);
      best = std::max(best, worth);
    }
    return best;
  }

  void bound_options(const Table& others, std::size_t from, std::size_t to, StageBounds& bounds) const {
    if (to - from > 1) {
      const std::size_t middle = (from + to) / 2;
      bound_options(through(others, middle, to), from, middle, bounds);
      bound_options(through(others, from, middle), middle, to, bounds);
      return;
    }
    for (const Option& option : options_[from]) bounds.options[from].push_back(worth_if_first(option, others));
    bounds.whole = std::min(bounds.whole, std::ranges::max(bounds.options[from]));
  }

  const SetModel& model_;
  const std::vector<std::vector<Option>>& options_;
  Tally tally_;
  Pace& pace_;
  bool shifts_;
  std::int64_t parts_;
  std::int64_t start_;  ///< What is left before the first stage.
  std::int64_t last_;   ///< The most that can ever be left.
  Table end_;
};

double variance_of(const Option& option, const SetModel& model) {
  return option.item == Option::nothing ? 0 : model.variances[option.item];
}

}  // namespace

StageBounds bound_stages(const SetModel& model, const Relaxed& relaxed, double enough, double most_work, Pace& pace) {
  const Chooser chooser(model, relaxed, pace);
  if (chooser.work_of_a_pass() > most_work) return {.whole = HUGE_VAL};
  const double before = pace.spent();
  StageBounds bounds{.by_tally = chooser.by_tally()};
  bounds.whole = std::ranges::max(bounds.by_tally);
  const double passes = std::log2(relaxed.stages.options.size() + 1);
  if (bounds.whole <= enough || (pace.spent() - before) * passes > most_work / 3) return bounds;
  try {
    chooser.bound_options(bounds);
  } catch (const Overdue&) {
    bounds.options.clear();
  }
  return bounds;
}

void count_variance(Stages& stages, const SetModel& model, double unit) {
  for (std::vector<Option>& stage : stages.options) {
    for (Option& option : stage) option.gain = std::llround(std::min(variance_of(option, model) / unit, 1e6));
  }
}

void order_stages(Stages& stages, const SetModel& model, std::span<const double> weights, std::int64_t parts) {
  const auto weight = [&](const Option& option) {
    const double shift = static_cast<double>(option.shift) / static_cast<double>(parts);
    return shift + (option.item == Option::nothing ? 0 : weights[option.item]);
  };
  // A chooser who is ahead or behind values variance at about this rate more, or less.
  const double swing = model.grid.cell() / model.spread;
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::vector<Option>& stage : stages.options) {
    std::iter_swap(stage.begin(), std::ranges::min_element(stage, {}, weight));
    double temptation = -HUGE_VAL;
    for (const Option& option : std::span(stage).subspan(1)) {
      temptation = std::max(temptation, swing * std::abs(variance_of(option, model) - variance_of(stage[0], model)) -
                                            weight(option) + weight(stage[0]));
    }
    ranked.emplace_back(-temptation, ranked.size());
  }
  std::ranges::sort(ranked);
  std::vector<std::vector<Option>> sorted;
  for (const auto& [key, position] : ranked) sorted.push_back(std::move(stages.options[position]));
  stages.options = std::move(sorted);
}

}  // namespace lecam::utility
