#include "adaptive/resolution.hpp"

#include <algorithm>
#include <cmath>

#include "adaptive/worth_table.hpp"
#include "probability/size_data.hpp"

namespace lecam::adaptive {

Resolution::Resolution(const Task& task) : task_(task), common_(common_step(task)) {
  double draws = 8;
  const auto measure = [&](int job, double count, bool endless) {
    Extent& extent = extents_.emplace_back(Extent{.draws = count, .endless = endless});
    for (const Outcome& outcome : task.jobs[job].outcomes) {
      const detail::SizeData& data = outcome.size.data();
      extent.atoms += static_cast<double>(data.values.size());
      if (data.law)
        extent.named_share += std::min(1.0, (data.mean + 12 * std::sqrt(data.variance)) / (task.capacity + 1e-300));
    }
  };
  for (const Pool& pool : task.pools) {
    const double useful = std::min(static_cast<double>(pool.draws),
                                   3 * task.capacity / (task.time_until(pool.jobs[0], task.capacity) + 1e-300) + 30);
    for (const int job : pool.jobs) measure(job, useful, false);
    draws += useful;
  }
  for (const int job : task.endless) measure(job, 1, true);
  // A free order can do without its last draws, but a fixed one cannot.
  most_cells_ =
      std::clamp(0.6 * WorthTable::most_states / (task.fixed_order ? draws : std::min(draws, 5000.0)), 100.0, 4e6);
}

double Resolution::pass_work(double cells) const {
  const double per_tap = task_.rule == Rule::finish ? 0.1 : 0.4;
  double work = 0;
  for (const Extent& extent : extents_) {
    const double named = extent.named_share * cells;
    double taps = std::min(extent.atoms, task_.rule == Rule::select ? HUGE_VAL : cells) + named;
    if (extent.endless && task_.rule == Rule::finish) taps = std::min(taps, 4000 + 12 * std::sqrt(taps));
    work += 100 * named + extent.draws * cells * ((extent.endless ? 8 : 1) + per_tap * taps);
  }
  return work;
}

Resolution::Step Resolution::step_for(double budget) const {
  if (common_) {
    const double cells = task_.capacity / *common_;
    if (cells <= 256 || (cells <= most_cells_ && pass_work(cells) <= std::max(3e8, budget / 2)))
      return {*common_, true};
  }
  double cells = std::min(256.0, most_cells_);
  while (1.2 * cells <= most_cells_ && pass_work(1.2 * cells) <= budget / 4) cells *= 1.2;
  const double length = round_step(task_.capacity, cells);
  return common_ && *common_ >= length ? Step{*common_, true} : Step{length, false};
}

bool Resolution::can_refine(const JobGrid& grid) const {
  const Step finest = step_for(HUGE_VAL);
  return !grid.exact && (finest.exact || finest.length < grid.step);
}

std::optional<Resolution::Step> Resolution::step_for_few_outcomes() const {
  const bool has_named = std::ranges::any_of(task_.jobs, [](const Job& job) {
    return std::ranges::any_of(job.outcomes, [](const Outcome& outcome) { return outcome.size.data().law != nullptr; });
  });
  if (has_named || (common_ && task_.capacity / *common_ <= 2e4)) return std::nullopt;
  if (common_) return Step{*common_, true};
  return task_.endless.empty() ? std::optional(Step{round_step(task_.capacity, 1e14), false}) : std::nullopt;
}

}  // namespace lecam::adaptive
