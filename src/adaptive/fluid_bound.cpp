#include "adaptive/fluid_bound.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "probability/size_data.hpp"

namespace lecam::adaptive {
namespace {

struct Try {
  double time;
  double profit;
};

std::vector<Try> tries_of_atoms(const Job& job, double limit) {
  std::vector<std::array<double, 3>> atoms;
  for (const auto& [size, profit, prob] : job.outcomes) {
    const detail::SizeData& data = size.data();
    for (std::size_t k = 0; k < data.values.size(); ++k)
      atoms.push_back({data.values[k], profit, prob * data.probs[k]});
  }
  std::ranges::sort(atoms);
  std::vector<double> tails(atoms.size() + 1);
  for (std::size_t k = atoms.size(); k-- > 0;) tails[k] = tails[k + 1] + atoms[k][2];
  std::vector<Try> tries;
  Try finished{0, 0};
  for (std::size_t k = 0; k < atoms.size() && atoms[k][0] <= limit; ++k) {
    const auto [size, profit, mass] = atoms[k];
    finished = {finished.time + mass * size, finished.profit + mass * profit};
    tries.push_back({finished.time + tails[k + 1] * size, finished.profit});
  }
  return tries;
}

/// Any time to cancel up to `limit` takes at least as long as one of these, and earns no more. A named law is probed
/// at times that differ by the factor `spacing`; the first try stands for all earlier times.
std::vector<Try> tries_of(const Task& task, int job, double limit, double spacing) {
  const std::vector<Outcome>& outcomes = task.jobs[job].outcomes;
  if (std::ranges::none_of(outcomes, [](const Outcome& outcome) { return outcome.size.data().law != nullptr; })) {
    return tries_of_atoms(task.jobs[job], limit);
  }
  double earliest = task.time_until(job, limit);
  for (const Outcome& outcome : outcomes) {
    const std::vector<double>& values = outcome.size.data().values;
    if (const auto positive = std::ranges::upper_bound(values, 0.0); positive != values.end())
      earliest = std::min(earliest, *positive);
  }
  earliest *= 1e-10;
  std::vector<Try> tries = {{0, task.earned_by(job, earliest)}};
  for (double time = earliest; time < limit && time > 0;) {
    const double later = std::min(limit, time * spacing);
    tries.push_back({task.time_until(job, time), task.earned_by(job, later)});
    time = later;
  }
  return tries;
}

/// The least value of a convex function of the price, from `least_price` up.
double lowest(const std::function<double(double)>& bound, double least_price, double capacity) {
  double best = bound(least_price);
  if (capacity == 0) return std::min(best, bound(1e200));
  double low = least_price;
  double high = std::max(low, best / capacity);
  for (int step = 0; step < 60 && high - low > 1e-9 * high; ++step) {
    const double left = std::lerp(low, high, 0.4);
    const double right = std::lerp(low, high, 0.6);
    const auto [at_left, at_right] = std::pair(bound(left), bound(right));
    best = std::min({best, at_left, at_right});
    (at_left <= at_right ? high : low) = at_left <= at_right ? right : left;
  }
  return best;
}

double selection_bound(const Task& task) {
  const auto bound = [&](double price) {
    double total = price * task.capacity;
    for (const Job& job : task.jobs) {
      for (const auto& [size, profit, prob] : job.outcomes) {
        const double largest = std::min(task.capacity, profit / price);
        if (profit > 0)
          total += prob * std::max(0.0, profit * (1 - size.tail(largest)) - price * partial_mean(size, largest));
      }
    }
    return total;
  };
  return lowest(bound, 0, task.capacity);
}

}  // namespace

double best_rate_before(const Task& task, double time) {
  const double spacing = 1 + 3e-4 * static_cast<double>(std::min<std::size_t>(task.endless.size(), 300));
  double rate = 0;
  for (const int job : task.endless) {
    // A try of no time earns nothing, or stands for times at which a named law's rate has settled to that of the next.
    for (const Try& one : tries_of(task, job, time, spacing))
      rate = std::max(rate, one.time > 0 ? one.profit / one.time : 0);
  }
  return rate;
}

double fluid_bound(const Task& task) {
  if (task.rule == Rule::select) return selection_bound(task);
  const bool cancels = task.rule == Rule::cancel;
  const auto whole = [&](int job) {
    return Try{task.time_until(job, task.capacity), task.earned_by(job, task.capacity)};
  };
  std::vector<std::vector<Try>> tries;
  for (const Pool& pool : task.pools) {
    std::vector<Try>& own = tries.emplace_back();
    for (const int job : pool.jobs) {
      std::ranges::copy(cancels ? tries_of(task, job, task.capacity, 2) : std::vector{whole(job)},
                        std::back_inserter(own));
    }
  }
  double least_price = cancels ? best_rate_before(task, task.capacity) : 0;
  double at_no_capacity = 0;
  for (const int job : cancels ? std::vector<int>{} : task.endless) {
    double moves_on = 0;
    for (const Outcome& outcome : task.jobs[job].outcomes) moves_on += outcome.prob * outcome.size.tail(0);
    if (task.capacity > 0) least_price = std::max(least_price, whole(job).profit / whole(job).time);
    if (task.capacity == 0) at_no_capacity = std::max(at_no_capacity, whole(job).profit / moves_on);
  }
  const auto bound = [&](double price) {
    double total = at_no_capacity + price * task.capacity * (cancels ? 1 : 2);
    for (std::size_t pool = 0; pool < tries.size(); ++pool) {
      double surplus = 0;
      for (const Try& one : tries[pool]) surplus = std::max(surplus, one.profit - price * one.time);
      total += surplus * static_cast<double>(task.pools[pool].draws);
    }
    return total;
  };
  return lowest(bound, least_price, task.capacity);
}

}  // namespace lecam::adaptive

namespace lecam {

double prophet_bound(const OnlineSelection& problem) { return adaptive::fluid_bound(adaptive::Task(problem)); }

}  // namespace lecam
