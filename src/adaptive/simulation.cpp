#include "adaptive/simulation.hpp"

#include <algorithm>

#include "search/sampling.hpp"

namespace lecam::adaptive {
namespace {

const Outcome& draw_outcome(const Job& job, Random& random) {
  double level = random.uniform();
  for (const Outcome& outcome : job.outcomes) {
    level -= outcome.prob;
    if (level < 0) return outcome;
  }
  return job.outcomes.back();
}

}  // namespace

double run_once(detail::Follower follower, Random& random, Pace& pace, const Observer& observe,
                const std::function<void(const detail::Follower&)>& before_step) {
  const Task& task = follower.data().task;
  double profit = 0;
  while (const auto step = follower.next()) {
    pace.spend_or_stop(1500);
    if (before_step) before_step(follower);
    const Outcome& outcome = draw_outcome(task.jobs[step->job], random);
    const double size = outcome.size.quantile(random.uniform());
    const bool selects = task.rule == Rule::select;
    const double used = selects ? size : std::min(size, step->cancel_at.value_or(size));
    const bool earns = selects ? follower.accepts(size, outcome.profit) : used == size && follower.fits(size);
    profit += earns ? outcome.profit : 0;
    follower.record(step->job, selects && !earns ? 0 : used);
    if (observe) observe(*step, earns);
  }
  return profit;
}

}  // namespace lecam::adaptive

namespace lecam {

std::vector<double> simulate(const Policy& policy, std::size_t runs, const Options& options) {
  const Watch watch(options);
  const detail::Follower start(policy);
  return sample_runs(runs, options, watch,
                     [&](Random& random, Pace& pace) { return adaptive::run_once(start, random, pace); });
}

}  // namespace lecam
