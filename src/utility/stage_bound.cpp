#include "utility/stage_bound.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <ranges>

#include "search/parallel.hpp"
#include "utility/best_delay.hpp"

namespace lecam::utility {
namespace {

constexpr std::int64_t most_shift = 4'000'000;  // curves span the shifts
constexpr int most_rivals = 32;

/// Between two cells it is worth what the one with less room is.
Curve subdivided(const Curve& curve, std::int64_t parts) {
  Curve fine{.first = curve.first * parts, .before = curve.before, .after = curve.after};
  fine.values.reserve(curve.values.size() * parts);
  for (const double value : curve.values) fine.values.insert(fine.values.end(), parts, value);
  return fine;
}

/// Up to rounding error.
bool rises(const Curve& curve) {
  double highest = curve.before;
  for (const double value : curve.values) {
    if (value < highest * (1 - 1e-13)) return false;
    highest = std::max(highest, value);
  }
  return curve.after >= highest * (1 - 1e-13);
}

/// Whether `law` is stochastically at most `other` plus a lead, up to rounding error.
bool is_never_later(const GridLaw& law, const GridLaw& other, std::int64_t lead) {
  double ours = 0;
  double theirs = 0;
  for (std::size_t k = 0, passed = 0; k < other.cells.size(); ++k) {
    theirs += other.masses[k];
    for (; passed < law.cells.size() && law.cells[passed] <= other.cells[k] + lead; ++passed)
      ours += law.masses[passed];
    if (ours < theirs * (1 - 1e-14)) return false;
  }
  return true;
}

std::int64_t largest_shift(const Stages& stages) {
  std::int64_t largest = stages.constant != 0 ? 1 : 0;
  for (const std::vector<Option>& stage : stages.options) {
    for (const Option& option : stage) largest = std::max(largest, std::abs(option.shift));
  }
  return largest;
}

/// Runs two tasks, each with half of the threads. Their work counts the same on any number of them.
void run_halves(Crew crew, const std::function<void(std::size_t, Crew)>& task) {
  std::array<double, 2> work{};
  parallel_for(2, crew.threads, [&](std::size_t half) {
    Pace own(crew.watch);
    task(half, {std::max(1, crew.threads / 2), crew.watch, own});
    work.at(half) = own.spent();
  });
  crew.pace.spend_or_stop(work[0] + work[1]);
}

class Chooser {
 public:
  Chooser(const SetModel& model, const Relaxed& relaxed)
      : model_(model), options_(relaxed.stages.options), tally_(relaxed.tally), rises_(rises(relaxed.fixed)) {
    const std::int64_t largest = largest_shift(relaxed.stages);
    shifts_ = relaxed.parts > 0 && largest > 0 && largest < most_shift;
    parts_ = shifts_ ? relaxed.parts : 1;
    last_ = start_ = model.grid.budget() * parts_ - (shifts_ ? relaxed.stages.constant : 0);
    end_.rows.resize(tally_.top + 1);
    end_.rows[0] = subdivided(relaxed.fixed, parts_);
    for (const std::vector<Option>& stage : options_) {
      last_ -= std::min<std::int64_t>(0, shift_of(std::ranges::min(stage, {}, &Option::shift)));
      end_.gain_to_come += most_gain(contenders_.emplace_back(contenders_of(stage)));
    }
  }

  [[nodiscard]] double work_of_a_pass() const {
    const double cells = 10 * model_.spread / model_.grid.cell() + static_cast<double>(model_.payoff.values.size());
    const double width = std::min(cells * static_cast<double>(parts_), static_cast<double>(last_));
    double work = 0;
    for (const std::vector<Contender>& stage : contenders_) {
      for (const Contender& one : stage) work += work_of(one.law, static_cast<std::size_t>(std::max(width, 0.0)));
    }
    return work * (1 + 0.4 * static_cast<double>(tally_.top));
  }

  [[nodiscard]] std::vector<double> by_tally(Crew crew) const {
    std::vector<double> worths;
    const Table table = through(end_, 0, options_.size(), crew);
    for (const std::optional<Curve>& row : table.rows) {
      worths.push_back(row && std::ssize(worths) >= tally_.need ? row->at(start_) : 0);
    }
    return worths;
  }

  [[nodiscard]] std::vector<std::vector<double>> by_option(Crew crew) const {
    std::vector<std::vector<double>> bounds(options_.size());
    if (!options_.empty()) bound_options(end_, 0, options_.size(), bounds, crew);
    return bounds;
  }

 private:
  /// The worth before some of the stages, by their tally; empty where they cannot have it.
  struct Table {
    std::vector<std::optional<Curve>> rows{};
    std::int64_t gain_to_come = 0;  ///< At most, from the other stages.
  };

  struct Contender {
    GridLaw law;
    std::int64_t shift;
    std::int64_t gain;
  };

  [[nodiscard]] std::int64_t shift_of(const Option& option) const { return shifts_ ? option.shift : 0; }

  [[nodiscard]] std::int64_t row_after(std::int64_t row, std::int64_t gain) const {
    return std::min(row + gain, tally_.top);
  }

  static std::int64_t most_gain(const std::vector<Contender>& stage) {
    return std::ranges::max_element(stage, {}, &Contender::gain)->gain;
  }

  [[nodiscard]] GridLaw law_of(const Option& option) const {
    if (option.item == Option::nothing) return {.cells = {0}, .masses = {1}};
    GridLaw law = model_.laws[option.item];
    for (std::int32_t& cell : law.cells) cell *= static_cast<std::int32_t>(parts_);
    return law;
  }

  /// Shortest first. Where curves rise, an option is of no use beside one with the same gain that is never later.
  [[nodiscard]] std::vector<Contender> contenders_of(const std::vector<Option>& stage) const {
    std::vector<Option> by_mean = stage;
    std::ranges::stable_sort(by_mean, {}, [&](const Option& option) {
      const double mean = option.item == Option::nothing ? 0 : model_.means[option.item];
      return mean * static_cast<double>(parts_) + static_cast<double>(shift_of(option));
    });
    std::vector<Contender> kept;
    for (const Option& option : by_mean) {
      Contender one{law_of(option), shift_of(option), std::min(option.gain, tally_.top)};
      const auto is_better = [&](const Contender& other) {
        return other.gain == one.gain && is_never_later(other.law, one.law, one.shift - other.shift);
      };
      if (!rises_ || std::ranges::none_of(kept | std::views::take(most_rivals), is_better))
        kept.push_back(std::move(one));
    }
    return kept;
  }

  /// Overwrites `table`, whose memory it uses again. Returns the work.
  double step(const Table& later, const std::vector<Contender>& stage, Table& table, int threads) const {
    table.rows.resize(later.rows.size());
    table.gain_to_come = later.gain_to_come - most_gain(stage);
    std::vector<double> work(table.rows.size());
    parallel_for(table.rows.size(), threads, [&](std::size_t row) {
      const auto sum = static_cast<std::int64_t>(row);
      thread_local std::vector<Delay> delays;
      delays.clear();
      for (const auto& [law, shift, gain] : stage) {
        for (std::int64_t from = std::max<std::int64_t>(0, sum - gain); from <= sum && row_after(from, gain) == sum;
             ++from) {
          if (later.rows[from]) delays.push_back({*later.rows[from], law, shift});
        }
      }
      std::optional<Curve>& best = table.rows[row];
      if (delays.empty() || sum + table.gain_to_come < tally_.need) return best.reset();
      work[row] = find_best_delay(delays, last_, rises_, best ? *best : best.emplace());
      best->trim_upwards(model_.tolerance);
    });
    return std::accumulate(work.begin(), work.end(), 100 * static_cast<double>(stage.size()));
  }

  [[nodiscard]] Table through(const Table& last, std::size_t from, std::size_t to, Crew crew) const {
    if (from == to) return last;
    Table later;
    Table table;
    double work = 0;
    for (std::size_t stage = to; stage-- > from; std::swap(later, table)) {
      work =
          step(stage + 1 == to ? last : later, contenders_[stage], table, work > work_worth_threads ? crew.threads : 1);
      crew.pace.spend_or_stop(work);
    }
    return later;
  }

  [[nodiscard]] double worth_if_first(const Option& option, const Table& others) const {
    const GridLaw law = law_of(option);
    double best = 0;
    for (std::int64_t row = 0; row <= tally_.top; ++row) {
      if (!others.rows[row] || row_after(row, option.gain) < tally_.need) continue;
      best = std::max(best, Delay{*others.rows[row], law, shift_of(option)}.worth(start_));
    }
    return best;
  }

  void bound_options(const Table& others, std::size_t from, std::size_t to, std::vector<std::vector<double>>& bounds,
                     Crew crew) const {
    if (to - from == 1) {
      for (const Option& option : options_[from]) bounds[from].push_back(worth_if_first(option, others));
      return;
    }
    const std::array ends = {from, (from + to) / 2, to};
    run_halves(crew, [&](std::size_t half, Crew own) {
      bound_options(through(others, ends.at(1 - half), ends.at(2 - half), own), ends.at(half), ends.at(half + 1),
                    bounds, own);
    });
  }

  const SetModel& model_;
  const std::vector<std::vector<Option>>& options_;
  Tally tally_;
  bool rises_;
  bool shifts_;
  std::int64_t parts_;
  std::int64_t start_;  ///< What is left before the first stage.
  std::int64_t last_;   ///< The most that can ever be left.
  std::vector<std::vector<Contender>> contenders_;
  Table end_;
};

double variance_of(const Option& option, const SetModel& model) {
  return option.item == Option::nothing ? 0 : model.variances[option.item];
}

}  // namespace

StageBounds bound_stages(const SetModel& model, const Relaxed& relaxed, double enough, double most_work, Crew crew) {
  const Chooser chooser(model, relaxed);
  if (chooser.work_of_a_pass() > most_work) return {.whole = HUGE_VAL};
  const double before = crew.pace.spent();
  StageBounds bounds{.by_tally = chooser.by_tally(crew)};
  bounds.whole = std::ranges::max(bounds.by_tally);
  const double passes = std::log2(relaxed.stages.options.size() + 1);
  const double work = (crew.pace.spent() - before) * passes;
  if (bounds.whole <= enough || work > most_work / 3) return bounds;
  try {
    bounds.options = chooser.by_option({work > 3 * work_worth_threads ? crew.threads : 1, crew.watch, crew.pace});
  } catch (const Overdue&) {  // NOLINT(bugprone-empty-catch): the whole is bounded all the same
  }
  for (const std::vector<double>& stage : bounds.options)
    bounds.whole = std::min(bounds.whole, std::ranges::max(stage));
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
