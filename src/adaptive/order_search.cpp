#include "adaptive/order_search.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <tuple>

#include "adaptive/excess.hpp"
#include "adaptive/job_kernel.hpp"
#include "adaptive/rates.hpp"
#include "adaptive/repeats.hpp"
#include "adaptive/stocks.hpp"
#include "probability/convolution.hpp"

namespace lecam::adaptive {
namespace {

constexpr double most_search_cells = 1.5e7;
constexpr std::size_t most_draws = 200'000;
constexpr std::size_t longest_reach = 9;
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

/// The most that a draw earns for each cell of a room that is nearly used up.
double use_at_the_end(const JobGrid& grid, int draw) {
  if (draw == no_pool) return HUGE_VAL;
  double most = 0;
  for (const int job : grid.task.pools[draw].jobs) {
    const JobLaw& law = grid.laws[job];
    double earned = 0;
    for (std::size_t k = 0; k < law.size(); ++k) {
      earned += law.masses[k] * law.profits[k];
      most = std::max(most, earned / static_cast<double>(law.cells[k] + 1));
    }
  }
  return most;
}

/// Keeps `count` draws in their order: the first `needed`, and of the others those that best use up the last cells.
void shorten(const JobGrid& grid, DrawOrder& order, std::size_t needed, std::size_t count) {
  if (order.draws.size() <= count) return;
  needed = std::min(needed, count);
  std::vector<std::pair<double, std::size_t>> late;
  for (std::size_t k = needed; k < order.draws.size(); ++k) late.emplace_back(-use_at_the_end(grid, order.draws[k]), k);
  std::ranges::sort(late);
  late.resize(count - needed);
  std::ranges::sort(late, {}, &std::pair<double, std::size_t>::second);
  for (std::size_t k = 0; k < late.size(); ++k) order.draws[needed + k] = order.draws[late[k].second];
  order.draws.resize(count);
  order.is_short = true;
}

/// As many draws as could matter, and as a table of `most_states` has room for.
DrawOrder order_by(const JobGrid& grid, double most_states, double price,
                   const std::function<double(const Pool&)>& key) {
  const Task& task = grid.task;
  // Keys that differ by rounding error alone are equal. Then short draws come last, to fit the room that is left.
  std::vector<std::tuple<float, double, int>> ranked;
  const auto rank = [&](const Pool& pool, int draw) {
    const auto log_key = static_cast<float>(std::log(key(pool)));
    ranked.emplace_back(task.fixed_order ? 0 : -log_key, task.fixed_order ? 0 : -best_yield(grid, pool, price).time,
                        draw);
  };
  for (int pool = 0; pool < std::ssize(task.pools); ++pool) rank(task.pools[pool], pool);
  if (!task.endless.empty() && work_of_repeats(grid, endless_jobs(task)) < most_repeat_work)
    rank({task.endless}, no_pool);
  std::ranges::sort(ranked);
  const auto cells = static_cast<double>(grid.last + 1);
  DrawOrder order;
  double time = 0;
  std::size_t needed = 0;
  for (const auto& [first_key, second_key, pool] : ranked) {
    const double each = pool == no_pool ? 0 : best_yield(grid, task.pools[pool], price).time;
    const double useful = pool == no_pool ? 1
                                          : std::min(static_cast<double>(task.pools[pool].draws),
                                                     task.rule == Rule::select ? HUGE_VAL : 3 * cells / each + 30);
    for (std::int64_t draw = 0; static_cast<double>(draw) < useful && order.draws.size() < most_draws; ++draw) {
      order.draws.push_back(pool);
      if (time < 2 * cells) order.contested = order.draws.size();
      if (time < cells) order.crossing = order.draws.size();
      if (time < 1.2 * cells || task.fixed_order) needed = order.draws.size();
      time += each;
    }
  }
  shorten(grid, order, needed, static_cast<std::size_t>(most_states / static_cast<double>(grid.row_length())));
  order.contested = std::min(order.draws.size(), order.contested + 15);
  return order;
}

struct Stretch {
  std::size_t first;
  std::size_t count;
};

/// The contested draws, or as many around the crossing as there is memory for.
Stretch movable_draws(const JobGrid& grid, const DrawOrder& order) {
  const auto count =
      std::min(order.contested, static_cast<std::size_t>(most_search_cells / static_cast<double>(grid.row_length())));
  return {std::min(order.crossing - std::min(order.crossing, count / 3), order.contested - count), count};
}

/// A stretch of draws, with the worth of every room before each of them.
class Reordering {
 public:
  Reordering(const JobGrid& grid, std::span<int> order, Stretch movable, Pace& pace)
      : grid_(grid),
        pace_(pace),
        draws_(order.subspan(movable.first, movable.count)),
        rows_(draws_.size() + 1, worth_of(grid, order.subspan(movable.first + movable.count), pace)),
        trial_(rows_),
        entry_(grid.last + 1) {
    for (std::size_t k = draws_.size(); k-- > 0;) put_before(grid, draws_[k], rows_[k + 1], rows_[k], pace);
    entry_.back() = 1;
    // Earlier draws have no rows, so the first row stands in for theirs.
    for (const int draw : order.first(movable.first)) {
      if (draw != no_pool) entry_ = chances_after(draw, entry_, rows_[0]);
    }
  }

  /// From the back, so that the chances of reaching each place stay right. Returns whether anything moved.
  bool sweep(std::size_t reach) {
    const std::vector<std::vector<double>> chances = chances_of_rooms();
    const double least_gain = 1e-10 * worth_at_entry(rows_[0]);
    bool moved = false;
    for (std::size_t low = draws_.size() - 1; low-- > 0;) {
      if (moved) put_before(grid_, draws_[low], rows_[low + 1], rows_[low], pace_);
      if (low >= chances.size()) continue;
      const auto gains = [&] {
        return dot(chances[low], trial_[low].rooms()) > dot(chances[low], rows_[low].rooms()) + least_gain;
      };
      for (std::size_t high = low + 1; high <= std::min(low + reach, draws_.size() - 1); ++high) {
        moved |= try_move(low, high, true, low, gains) || (high > low + 1 && try_move(low, high, false, low, gains));
      }
    }
    return moved;
  }

  /// Sees the whole gain, with what earlier draws then do differently.
  bool try_random_move(Random& random) {
    const std::size_t low = random.below(draws_.size() - 1);
    const auto places = static_cast<double>(draws_.size() - 1 - low);
    const std::size_t high = low + 1 + static_cast<std::size_t>(std::pow(random.uniform(), 2) * places);
    return try_move(low, high, random.below(2) != 0, 0,
                    [&] { return worth_at_entry(trial_[0]) > worth_at_entry(rows_[0]) * (1 + 1e-10); });
  }

 private:
  [[nodiscard]] double worth_at_entry(const Row& row) const { return dot(entry_, row.rooms()); }

  /// Moves the draw at `high` to `low`, or the reverse, and works out the rows from `first` on to judge that.
  bool try_move(std::size_t low, std::size_t high, bool to_the_front, std::size_t first,
                const std::function<bool()>& gains) {
    const std::span moved = draws_.subspan(low, high + 1 - low);
    const std::ptrdiff_t turn = to_the_front ? std::ssize(moved) - 1 : 1;
    std::rotate(moved.begin(), moved.begin() + turn, moved.end());
    for (std::size_t k = high + 1; k-- > first;)
      put_before(grid_, draws_[k], k == high ? rows_[k + 1] : trial_[k + 1], trial_[k], pace_);
    if (!gains()) {
      std::rotate(moved.begin(), moved.end() - turn, moved.end());
      return false;
    }
    for (std::size_t k = first; k <= high; ++k) std::swap(trial_[k], rows_[k]);
    return true;
  }

  std::vector<double> chances_after(int draw, const std::vector<double>& before, const Row& later) {
    const Rule rule = grid_.task.rule;
    std::vector<double> after = before;
    for (std::int64_t room = 0; room <= grid_.last; ++room) {
      if (before[room] < 1e-9) continue;
      Excess best{0};
      for (const int job : grid_.task.pools[draw].jobs) {
        if (const Excess excess = excess_of(rule, grid_.laws[job], later.rooms(), room); excess.amount > best.amount)
          best = excess;
        pace_.spend_or_stop(5 + 3 * static_cast<double>(grid_.laws[job].size()));
      }
      if (best.law != nullptr) add_slopes(rule, best, later.rooms(), room, before[room], after);
    }
    return after;
  }

  /// By place, up to the turn of the endless jobs.
  std::vector<std::vector<double>> chances_of_rooms() {
    std::vector<std::vector<double>> chances = {entry_};
    for (std::size_t k = 0; k + 2 < draws_.size() && draws_[k] != no_pool; ++k)
      chances.push_back(chances_after(draws_[k], chances[k], rows_[k + 1]));
    return chances;
  }

  const JobGrid& grid_;
  Pace& pace_;
  std::span<int> draws_;
  std::vector<Row> rows_;
  std::vector<Row> trial_;
  std::vector<double> entry_;  ///< The chances of the rooms at the first of the draws.
};

}  // namespace

DrawOrder first_order(const JobGrid& grid, Pace& pace, double most_states) {
  const double price = clearing_price(grid);
  const auto plain = [&](const Pool& pool) {
    double rate = 0;
    for (const int job : pool.jobs) rate = std::max(rate, whole_yield(grid, job).rate());
    return rate;
  };
  DrawOrder best = order_by(grid, most_states, price, plain);
  if (grid.task.rule == Rule::finish || grid.task.fixed_order || grid.task.pools.empty()) return best;
  // What costs no time can as well wait for the end, when it may be worth some.
  const auto priced = [&](const Pool& pool) { return best_yield(grid, pool, price).rate(); };
  const auto free_last = [&](const Pool& pool) {
    return std::isinf(priced(pool)) ? std::min(plain(pool), price) : priced(pool);
  };
  double most = worth_of(grid, best.draws, pace).rooms()[grid.last];
  for (const DrawOrder& other :
       {order_by(grid, most_states, price, priced), order_by(grid, most_states, price, free_last)}) {
    if (const double worth = worth_of(grid, other.draws, pace).rooms()[grid.last]; worth > most) {
      best = other;
      most = worth;
    }
  }
  return best;
}

bool improve_order(const JobGrid& grid, DrawOrder& order, Random& random, double budget, Pace& pace) {
  const Stretch movable = movable_draws(grid, order);
  if (movable.count < 2 || grid.task.fixed_order) return false;
  const double states = static_cast<double>(order.draws.size()) * static_cast<double>(grid.row_length());
  if (movable.count < order.contested && states > 3 * budget) return true;
  const double last_work = pace.spent() + budget;
  Reordering reordering(grid, order.draws, movable, pace);
  while (order.reach <= longest_reach) {
    if (!reordering.sweep(order.reach)) order.reach *= 3;
    if (pace.spent() > last_work) return true;
  }
  for (std::size_t idle = 0; idle < 3 * movable.count * movable.count;) {
    if (pace.spent() > last_work) return true;
    idle = reordering.try_random_move(random) ? 0 : idle + 1;
  }
  return false;
}

}  // namespace lecam::adaptive
