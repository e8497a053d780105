#include "adaptive/order_search.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "adaptive/job_kernel.hpp"
#include "adaptive/rates.hpp"
#include "adaptive/repeats.hpp"
#include "adaptive/stocks.hpp"
#include "adaptive/worth_table.hpp"

namespace lecam::adaptive {
namespace {

constexpr double most_search_cells = 1.5e7;
constexpr double most_repeat_work = 3e7;

void put_before(const JobGrid& grid, int draw, const Row& later, Row& row, Pace& pace) {
  row = later;
  if (draw == no_pool) return allow_repeats(grid, endless_jobs(grid.task), row.rooms(), pace);
  for (const int job : grid.task.pools[draw].jobs) {
    raise_by_job(grid.task.rule, {grid.laws[job]}, later.rooms().data(), 0, row.rooms());
    pace.spend_or_stop(grid.work_of(job));
  }
}

Row worth_of(const JobGrid& grid, std::span<const int> draws, Pace& pace) {
  Row later(grid.row_length());
  Row row = later;
  allow_repeats(grid, endless_jobs(grid.task), later.rooms(), pace);
  for (auto draw = draws.rbegin(); draw != draws.rend(); ++draw) {
    put_before(grid, *draw, later, row, pace);
    std::swap(row, later);
  }
  return later;
}

/// As many draws as could matter, and as a table has room for.
DrawOrder order_by(const JobGrid& grid, double price, const std::function<double(const Pool&)>& key) {
  const Task& task = grid.task;
  std::vector<std::pair<double, int>> ranked;
  for (int pool = 0; pool < std::ssize(task.pools); ++pool)
    ranked.emplace_back(task.fixed_order ? 0 : -key(task.pools[pool]), pool);
  if (!task.endless.empty() && work_of_repeats(grid, endless_jobs(task)) < most_repeat_work)
    ranked.emplace_back(-key({task.endless}), no_pool);
  std::ranges::sort(ranked);
  const double most_draws = std::min(0.6 * WorthTable::most_states / static_cast<double>(grid.row_length()), 2e5);
  const auto cells = static_cast<double>(grid.last + 1);
  DrawOrder order;
  double time = 0;
  for (const auto& [rank, pool] : ranked) {
    const double each = pool == no_pool ? 0 : best_yield(grid, task.pools[pool], price).time;
    const double useful = pool == no_pool ? 1
                                          : std::min(static_cast<double>(task.pools[pool].draws),
                                                     task.rule == Rule::select ? HUGE_VAL : 3 * cells / each + 30);
    for (std::int64_t draw = 0;
         static_cast<double>(draw) < useful && static_cast<double>(order.draws.size()) < most_draws; ++draw) {
      order.draws.push_back(pool);
      if (time < 2 * cells) order.contested = order.draws.size();
      time += each;
    }
  }
  order.contested = std::min(order.draws.size(), order.contested + 15);
  return order;
}

}  // namespace

DrawOrder first_order(const JobGrid& grid, Pace& pace) {
  const double price = clearing_price(grid);
  const auto plain = [&](const Pool& pool) {
    double rate = 0;
    for (const int job : pool.jobs) rate = std::max(rate, whole_yield(grid, job).rate());
    return rate;
  };
  DrawOrder best = order_by(grid, price, plain);
  if (grid.task.rule == Rule::finish || grid.task.fixed_order || grid.task.pools.empty()) return best;
  // What costs no time can as well wait for the end, when it may be worth some.
  const auto priced = [&](const Pool& pool) { return best_yield(grid, pool, price).rate(); };
  const auto free_last = [&](const Pool& pool) {
    return std::isinf(priced(pool)) ? std::min(plain(pool), price) : priced(pool);
  };
  double most = worth_of(grid, best.draws, pace).rooms()[grid.last];
  for (const DrawOrder& other : {order_by(grid, price, priced), order_by(grid, price, free_last)}) {
    if (const double worth = worth_of(grid, other.draws, pace).rooms()[grid.last]; worth > most) {
      best = other;
      most = worth;
    }
  }
  return best;
}

bool improve_order(const JobGrid& grid, DrawOrder& order, Random& random, double budget, Pace& pace) {
  const std::size_t count = order.contested;
  if (count < 2 || grid.task.fixed_order ||
      static_cast<double>(count) * static_cast<double>(grid.row_length()) > most_search_cells)
    return false;
  const double last_work = pace.spent() + budget;
  std::vector<int>& draws = order.draws;
  std::vector<Row> rows(count + 1, worth_of(grid, std::span(draws).subspan(count), pace));
  for (std::size_t k = count; k-- > 0;) put_before(grid, draws[k], rows[k + 1], rows[k], pace);
  std::vector<Row> trial = rows;
  for (std::size_t idle = 0; idle < 3 * count * count; ++idle) {
    if (pace.spent() > last_work) return true;
    const std::size_t low = random.below(count - 1);
    const std::size_t high =
        low + 1 + static_cast<std::size_t>(std::pow(random.uniform(), 2) * static_cast<double>(count - 1 - low));
    const std::span moved = std::span(draws).subspan(low, high + 1 - low);
    const std::ptrdiff_t turn = random.below(2) == 0 ? 1 : std::ssize(moved) - 1;
    std::rotate(moved.begin(), moved.begin() + turn, moved.end());
    for (std::size_t k = high + 1; k-- > 0;)
      put_before(grid, draws[k], k == high ? rows[k + 1] : trial[k + 1], trial[k], pace);
    if (trial[0].rooms()[grid.last] > rows[0].rooms()[grid.last] * (1 + 1e-10)) {
      std::swap_ranges(trial.begin(), trial.begin() + static_cast<std::ptrdiff_t>(high) + 1, rows.begin());
      idle = 0;
    } else {
      std::rotate(moved.begin(), moved.end() - turn, moved.end());
    }
  }
  return false;
}

}  // namespace lecam::adaptive
