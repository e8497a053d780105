#include "adaptive/rates.hpp"

#include <algorithm>
#include <cmath>

namespace lecam::adaptive {

Yield whole_yield(const JobGrid& grid, int job) {
  const JobLaw& law = grid.laws[job];
  Yield yield;
  for (std::size_t k = 0; k < law.size(); ++k) {
    yield.profit += law.masses[k] * law.profits[k];
    yield.time += law.masses[k] * static_cast<double>(law.cells[k]);
  }
  if (grid.task.rule != Rule::select)
    yield.time += (law.size() > 0 ? law.tails.back() : 1) * static_cast<double>(grid.last + 1);
  return yield;
}

Yield best_yield(const JobGrid& grid, const Pool& pool, double price) {
  const Rule rule = grid.task.rule;
  Yield best;
  double most = -HUGE_VAL;
  const auto consider = [&](const Yield& yield) {
    if (yield.profit <= 0 || yield.profit - price * yield.time <= most) return;
    best = yield;
    most = yield.profit - price * yield.time;
  };
  for (const int job : pool.jobs) {
    const JobLaw& law = grid.laws[job];
    Yield sum;
    for (std::size_t k = 0; k < law.size() && rule != Rule::finish; ++k) {
      const auto cells = static_cast<double>(law.cells[k]);
      if (rule == Rule::select && law.profits[k] < price * cells) continue;
      sum = {sum.profit + law.masses[k] * law.profits[k], sum.time + law.masses[k] * cells};
      if (rule == Rule::cancel) consider({sum.profit, sum.time + law.tails[k] * cells});
    }
    if (rule != Rule::cancel) consider(rule == Rule::select && sum.profit > 0 ? sum : whole_yield(grid, job));
  }
  return best;
}

double clearing_price(const JobGrid& grid) {
  const auto overfills = [&](double price) {
    double time = 0;
    const auto add = [&](const Pool& pool, double draws) {
      const Yield yield = best_yield(grid, pool, price);
      time += yield.profit > price * yield.time ? draws * yield.time : 0;
    };
    for (const Pool& pool : grid.task.pools) add(pool, static_cast<double>(pool.draws));
    for (const int job : grid.task.endless) add({{job}}, 1e18);
    return time > static_cast<double>(grid.last);
  };
  if (!overfills(0)) return 0;
  double high = 0;
  for (const JobLaw& law : grid.laws) high = std::max(high, law.size() > 0 ? std::ranges::max(law.profits) : 0);
  double low = 1e-9 * high / static_cast<double>(grid.last + 1);
  for (high *= 1e3; high > 1.0001 * low;) {
    const double middle = std::sqrt(low) * std::sqrt(high);
    (overfills(middle) ? low : high) = middle;
  }
  return high;
}

}  // namespace lecam::adaptive
