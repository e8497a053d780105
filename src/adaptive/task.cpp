#include "adaptive/task.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "lecam/error.hpp"
#include "probability/size_data.hpp"
#include "structures/names.hpp"
#include "text/amounts.hpp"
#include "text/text.hpp"

namespace lecam::adaptive {
namespace {

void normalise(std::vector<Outcome>& outcomes, Rule rule) {
  std::vector<double> probs;
  for (const Outcome& outcome : outcomes) {
    if (!(std::abs(outcome.profit) <= 1e100) || (outcome.profit < 0 && rule != Rule::select)) {
      throw InputError(fmt::format("a profit must be a finite number{}, not {}",
                                   rule == Rule::select ? "" : ", 0 or more", outcome.profit));
    }
    probs.push_back(outcome.prob);
  }
  if (outcomes.empty()) throw InputError("there are no outcomes");
  static_cast<void>(Size::discrete(std::vector<double>(probs.size()), probs));  // checks the probabilities
  const double total = std::accumulate(probs.begin(), probs.end(), 0.0);
  std::erase_if(outcomes, [](const Outcome& outcome) { return outcome.prob == 0; });
  for (Outcome& outcome : outcomes) outcome.prob /= std::abs(total - 1) < 1e-14 ? 1 : total;
}

void check_stock(const Job& job, Rule rule) {
  if (job.copies < 0) throw InputError("the copies cannot be negative");
  if (rule == Rule::select && (job.copies != 1 || !job.group.empty()))
    throw InputError("online selection has no copies or groups");
  if (job.copies != 1 && !job.group.empty()) throw InputError("it may have copies or a group, but not both");
}

/// Whether ever shorter tries earn ever more for their time.
bool pays_without_limit(const Outcome& outcome, double capacity) {
  const LawPointer& law = outcome.size.data().law;
  if (outcome.profit == 0) return false;
  if (!is_continuous(outcome.size)) return outcome.size.quantile(0) == 0;
  const double brief = 1e-12 * law->mean();
  return capacity > 0 && law->cdf(1e-30 * brief) * 1e30 > 1.000001 * law->cdf(brief);
}

void check_limited(const Job& job, Rule rule, double capacity) {
  if (job.copies != Job::unlimited) return;
  const auto is_free = [](const Outcome& outcome) { return outcome.size.mean() == 0; };
  const auto earns = [](const Outcome& outcome) { return outcome.profit > 0; };
  if (std::ranges::all_of(job.outcomes, is_free) && std::ranges::any_of(job.outcomes, earns)) {
    throw InputError("it has unlimited copies, earns and takes no time, so the profit is unbounded");
  }
  if (rule == Rule::cancel && std::ranges::any_of(job.outcomes, [&](const Outcome& outcome) {
        return pays_without_limit(outcome, capacity);
      })) {
    throw InputError(
        "it has unlimited copies and can earn in no time, so cancelling at once makes the profit unbounded");
  }
}

bool outcomes_precede(const Job* a, const Job* b) {
  return std::ranges::lexicographical_compare(a->outcomes, b->outcomes, [](const Outcome& x, const Outcome& y) {
    if (x.profit != y.profit || x.prob != y.prob) return std::pair(x.profit, x.prob) < std::pair(y.profit, y.prob);
    return law_precedes(x.size, y.size);
  });
}

double least_size(const Job& job) {
  double least = HUGE_VAL;
  for (const Outcome& outcome : job.outcomes) least = std::min(least, outcome.size.quantile(0));
  return least;
}

}  // namespace

Task::Task(const Knapsack& problem)
    : jobs(problem.items), capacity(problem.capacity), rule(problem.cancel ? Rule::cancel : Rule::finish) {
  check_jobs();
  form_pools();
}

Task::Task(const OnlineSelection& problem)
    : jobs(problem.items), capacity(problem.capacity), rule(Rule::select), fixed_order(problem.order == Order::fixed) {
  check_jobs();
  form_pools();
}

void Task::check_jobs() {
  require_amount(capacity, "the capacity");
  Names ids;
  for (Job& job : jobs) {
    ids.add_id(job.id);
    try {
      normalise(job.outcomes, rule);
      check_stock(job, rule);
      check_limited(job, rule, capacity);
    } catch (const InputError& error) {
      throw InputError(fmt::format("item {}: {}", quote(job.id), error.what()));
    }
  }
}

void Task::form_pools() {
  std::map<std::string_view, std::size_t> by_group;
  std::map<const Job*, std::size_t, decltype(&outcomes_precede)> by_outcomes(outcomes_precede);
  for (int k = 0; k < std::ssize(jobs); ++k) {
    const Job& job = jobs[k];
    if (!fixed_order && (job.copies == 0 || earned_by(k, capacity) == 0)) continue;
    std::size_t pool = pools.size();
    if (!job.group.empty()) pool = by_group.try_emplace(job.group, pool).first->second;
    if (job.group.empty() && !fixed_order) pool = by_outcomes.try_emplace(&job, pool).first->second;
    if (pool == pools.size()) pools.push_back({{}, 0});
    pools[pool].jobs.push_back(k);
    pools[pool].draws =
        job.group.empty() ? pools[pool].draws + std::min(job.copies, Job::unlimited - pools[pool].draws) : 1;
  }
  for (Pool& pool : pools) {
    const Job& first = jobs[pool.jobs[0]];
    if (first.group.empty() && pool.jobs.size() > 1) alike.push_back(std::exchange(pool.jobs, {pool.jobs[0]}));
    const bool plenty =
        rule != Rule::select && pool.draws > 1 && static_cast<double>(pool.draws) > capacity / least_size(first) + 1;
    if (plenty || pool.draws == Job::unlimited) endless.push_back(std::exchange(pool.jobs, {})[0]);
  }
  std::erase_if(pools, [](const Pool& pool) { return pool.jobs.empty(); });
}

double Task::earned_by(int job, double size) const {
  double earned = 0;
  for (const auto& [random_size, profit, prob] : jobs[job].outcomes) {
    const detail::SizeData& data = random_size.data();
    const auto within = std::ranges::upper_bound(data.values, size) - data.values.begin();
    const double chance =
        data.law ? data.law->cdf(size) : std::accumulate(data.probs.begin(), data.probs.begin() + within, 0.0);
    earned += prob * chance * std::max(profit, 0.0);
  }
  return earned;
}

double Task::time_until(int job, double limit) const {
  double time = 0;
  for (const Outcome& outcome : jobs[job].outcomes) time += outcome.prob * capped_mean(outcome.size, limit);
  return time;
}

}  // namespace lecam::adaptive
