#include "adaptive/job_grid.hpp"

#include <algorithm>
#include <cmath>

#include "probability/size_data.hpp"

namespace lecam::adaptive {
namespace {

struct GridOutcome {
  std::int64_t cell;
  double profit;
  double mass;
};

/// Returns the mass beyond the capacity.
double place(const Outcome& outcome, const Ruler& ruler, Rounding rounding, std::vector<GridOutcome>& placed) {
  const detail::SizeData& data = outcome.size.data();
  const auto last = static_cast<std::int64_t>(ruler.limit());
  double beyond = 0;
  const auto add = [&](std::int64_t cell, double mass) {
    if (cell > last) beyond += outcome.prob * mass;
    if (cell <= last) placed.push_back({cell, outcome.profit, outcome.prob * mass});
  };
  for (std::size_t k = 0; k < data.values.size(); ++k) {
    const double value = data.values[k];
    add(static_cast<std::int64_t>(rounding == Rounding::up ? ruler.ceil_of_any(value) : ruler.floor_of_any(value)),
        data.probs[k]);
  }
  if (data.law) {
    const GridLaw law = round_size(
        outcome.size, ruler, {.shifts = false, .negligible = is_continuous(outcome.size) ? 1e-7 : 1e-16}, rounding);
    for (std::size_t k = 0; k < law.cells.size(); ++k) add(law.cells[k], law.masses[k]);
    add(last + 1, law.beyond);
  }
  return beyond;
}

JobLaw law_on(const Job& job, Rule rule, const Ruler& ruler, Rounding rounding) {
  std::vector<GridOutcome> placed;
  double tail = 0;
  for (const Outcome& outcome : job.outcomes) {
    tail += rule == Rule::select && outcome.profit <= 0 ? outcome.prob : place(outcome, ruler, rounding, placed);
  }
  std::ranges::stable_sort(placed, {}, [](const GridOutcome& one) { return std::pair(one.cell, one.profit); });
  JobLaw law;
  for (const auto& [cell, profit, mass] : placed) {
    if (mass == 0) continue;
    if (law.size() > 0 && law.cells.back() == cell && (rule != Rule::select || law.profits.back() == profit)) {
      law.masses.back() += mass;
      law.profits.back() += (profit - law.profits.back()) * (mass / law.masses.back());
      continue;
    }
    law.cells.push_back(cell);
    law.masses.push_back(mass);
    law.profits.push_back(profit);
  }
  law.tails.resize(law.size());
  for (std::size_t k = law.size(); k-- > 0; tail += law.masses[k]) law.tails[k] = tail;
  if (ruler.limit() < INT32_MAX) law.offsets.assign(law.cells.begin(), law.cells.end());
  return law;
}

}  // namespace

JobGrid::JobGrid(const Task& stated, double cell_length, bool is_common, Rounding rounding, Pace& pace)
    : task(stated), step(cell_length), exact(is_common) {
  const Ruler ruler(std::vector<Size>{step}, task.capacity, 1e16);
  last = static_cast<std::int64_t>(ruler.limit());
  for (const Job& job : task.jobs) {
    pace.spend_or_stop(500 +
                       150 * static_cast<double>(laws.emplace_back(law_on(job, task.rule, ruler, rounding)).size()));
  }
}

double JobGrid::work_of(int job) const {
  const double per_tap = task.rule == Rule::finish ? 0.1 : 0.25;
  return 40 + static_cast<double>(row_length()) * (0.3 + per_tap * static_cast<double>(laws[job].size()));
}

double JobGrid::work_of(const Pool& pool) const {
  double work = 0;
  for (const int job : pool.jobs) work += work_of(job);
  return work;
}

std::optional<double> common_step(const Task& task) {
  if (task.capacity == 0) return 1;
  std::vector<Size> sizes;
  bool any_inside = false;
  for (const Job& job : task.jobs) {
    for (const Outcome& outcome : job.outcomes) {
      if (is_continuous(outcome.size)) return std::nullopt;
      any_inside |=
          outcome.size.tail(0) > outcome.size.tail(task.capacity) || partial_mean(outcome.size, task.capacity) > 0;
      sizes.push_back(outcome.size);
    }
  }
  if (!any_inside) return task.capacity;
  const Ruler ruler(sizes, task.capacity, 1e15);
  return ruler.exact() ? std::optional(ruler.length(1)) : std::nullopt;
}

double round_step(double capacity, double cells) {
  for (int exponent = static_cast<int>(std::floor(std::log10(capacity) - std::log10(cells)));; ++exponent) {
    for (const int digit : {1, 2, 5}) {
      if (const double step = double_of({digit, exponent}); step * cells >= capacity) return step;
    }
  }
}

}  // namespace lecam::adaptive
