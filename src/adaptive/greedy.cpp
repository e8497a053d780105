#include "adaptive/greedy.hpp"

#include <algorithm>
#include <numeric>

#include "adaptive/job_grid.hpp"
#include "adaptive/rates.hpp"
#include "probability/convolution.hpp"

namespace lecam::adaptive {
namespace {

/// The law of the cells in use while a run lasts.
class GreedyRun {
 public:
  GreedyRun(const JobGrid& grid, Pace& pace)
      : grid_(grid), pace_(pace), used_(grid.last + 1), within_(grid.last + 1, 1.0) {
    used_[0] = 1;
  }

  [[nodiscard]] bool lasts() const { return within_.back() > 1e-12; }
  [[nodiscard]] double profit() const { return profit_; }

  void take(int job, double price) {
    const JobLaw& law = grid_.laws[job];
    GridLaw taken;
    for (std::size_t k = 0; k < law.size(); ++k) {
      if (law.profits[k] < price * static_cast<double>(law.cells[k])) continue;
      profit_ += law.masses[k] * law.profits[k] * within_[grid_.last - law.cells[k]];
      taken.add(law.cells[k], law.masses[k]);
    }
    std::vector<double> next(used_.size());
    convolve(used_, taken.cells, taken.masses, next);
    double accepted = 0;
    for (std::size_t room = 0, k = 0; room < used_.size() && grid_.task.rule == Rule::select; ++room) {
      for (; k < taken.cells.size() && static_cast<std::size_t>(taken.cells[k]) <= room; ++k)
        accepted += taken.masses[k];
      next[grid_.last - room] += used_[grid_.last - room] * (1 - accepted);
    }
    used_ = std::move(next);
    std::partial_sum(used_.begin(), used_.end(), within_.begin());
    pace_.spend_or_stop(3 * grid_.work_of(job));
  }

 private:
  const JobGrid& grid_;
  Pace& pace_;
  std::vector<double> used_;
  std::vector<double> within_;
  double profit_ = 0;
};

double greedy_on(const JobGrid& grid, Pace& pace) {
  const Task& task = grid.task;
  std::vector<Pool> pools = task.pools;
  for (const int job : task.endless) pools.push_back({{job}, Job::unlimited});
  std::vector<double> rates;
  for (const Job& job : task.jobs) {
    Yield mean;
    for (const Outcome& one : job.outcomes)
      mean = {mean.profit + one.prob * one.profit, mean.time + one.prob * one.size.mean()};
    rates.push_back(mean.rate());
  }
  for (Pool& pool : pools) pool.jobs = {std::ranges::max(pool.jobs, {}, [&](int job) { return rates[job]; })};
  if (!task.fixed_order)
    std::ranges::stable_sort(pools, std::greater(), [&](const Pool& pool) { return rates[pool.jobs[0]]; });
  const double price = task.rule == Rule::select ? clearing_price(grid) / 1.0002 : 0;
  GreedyRun run(grid, pace);
  for (const Pool& pool : pools) {
    for (std::int64_t draw = 0; draw < pool.draws && run.lasts(); ++draw) run.take(pool.jobs[0], price);
  }
  return run.profit();
}

}  // namespace

std::optional<double> greedy_profit(const Task& task, const Watch& watch) {
  Pace pace = Pace::until_overdue(watch);
  const std::optional<double> common = common_step(task);
  const bool exact = common && task.capacity / *common <= 1e5;
  try {
    return greedy_on(JobGrid(task, exact ? *common : round_step(task.capacity, 2e4), exact, Rounding::up, pace), pace);
  } catch (const Overdue&) {
    return std::nullopt;
  }
}

}  // namespace lecam::adaptive
