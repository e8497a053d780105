#include "adaptive/worth_table.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "search/batch.hpp"

namespace lecam::adaptive {
namespace {

/// Of two choices this close, the earlier stays, so that rounding error does not fray a policy.
constexpr double better = 1 + 1e-14;

/// Above this, working out rows again is no slower than fetching memory for them.
constexpr double most_kept_states_of_a_chain = 4e6;

constexpr std::size_t cells_of_a_page = large_page / sizeof(double);

double states_of(const JobGrid& grid, const Stocks& stocks) {
  return static_cast<double>(stocks.size()) * static_cast<double>(grid.row_length());
}

std::int64_t least_room_to_earn(const JobLaw& law) {
  const std::size_t first =
      std::ranges::find_if(law.profits, [](double profit) { return profit > 0; }) - law.profits.begin();
  return first < law.size() ? law.cells[first] : INT64_MAX;
}

}  // namespace

double WorthTable::work_for(const JobGrid& grid, const Stocks& stocks, std::span<const Repeatable> repeatable) {
  const double states = states_of(grid, stocks);
  if (states > (stocks.is_chain() ? most_states_of_a_chain : most_states)) return HUGE_VAL;
  const double repeating = work_of_repeats(grid, repeatable);
  const std::size_t step = stocks.size() / 2000 | 1;
  std::vector<Move> moves;
  double work = 0;
  for (std::size_t stock = 0; stock < stocks.size(); stock += step) {
    stocks.list_moves(stock, moves);
    for (const Move& move : moves) work += move.pool == no_pool ? 0 : grid.work_of(grid.task.pools[move.pool]);
    work += 200 + (stocks.repeats(stock) ? repeating : 0);
  }
  return 3 * states + repeating + work * static_cast<double>(step);
}

WorthTable::WorthTable(const JobGrid& grid, const Stocks& stocks, std::vector<Repeatable> repeatable, int threads,
                       const Watch& watch, Pace& pace)
    : grid_(grid),
      stocks_(stocks),
      repeatable_(std::move(repeatable)),
      rows_(stocks.size(), grid.row_length(),
            stocks.is_chain() && states_of(grid, stocks) > most_kept_states_of_a_chain),
      most_rooms_(stocks.size(), -1),
      last_choices_(grid.row_length(), Action::none),
      actions_(grid.row_length()) {
  find_most_rooms(pace);
  if (rows_.stride() == 1) fetch_pages(threads, watch, pace);
  std::vector<std::vector<std::uint32_t>> levels(stocks.level(stocks.size() - 1) + 1);
  for (std::size_t stock = 0; stock < stocks.size(); ++stock) {
    if (most_rooms_[stock] >= 0) levels[stocks.level(stock)].push_back(static_cast<std::uint32_t>(stock));
    pace.spend_or_stop(30);
  }
  const double work_of_a_stock = work_for(grid, stocks, repeatable_) / static_cast<double>(stocks.size());
  const auto chunk = static_cast<std::size_t>(work_worth_threads / work_of_a_stock) + 1;
  for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
    const auto fill_chunk = [&](std::size_t k, Pace& own) {
      std::vector<Move> moves;
      for (std::size_t at = k * chunk; at < std::min(level->size(), (k + 1) * chunk); ++at)
        fill((*level)[at], moves, own);
    };
    if (level->size() <= chunk) {
      fill_chunk(0, pace);
    } else {
      run_batch((level->size() + chunk - 1) / chunk, threads, watch, pace, fill_chunk);
    }
  }
}

void WorthTable::find_most_rooms(Pace& pace) {
  const auto last = static_cast<std::int32_t>(grid_.last);
  if (!repeatable_.empty() || grid_.task.rule == Rule::select) {
    std::ranges::fill(most_rooms_, last);
    return;
  }
  std::vector<std::int32_t> least_used;
  for (const Pool& pool : grid_.task.pools) {
    std::int32_t& least = least_used.emplace_back(last + 1);
    for (const int job : pool.jobs)
      least = grid_.laws[job].size() > 0 ? std::min(least, grid_.laws[job].offsets[0]) : least;
  }
  most_rooms_[0] = last;
  std::vector<Move> moves;
  for (std::size_t stock = 0; stock < stocks_.size(); ++stock) {
    if (most_rooms_[stock] < 0) continue;
    stocks_.list_moves(stock, moves);
    for (const auto& [pool, next] : moves) {
      most_rooms_[next] = std::max(most_rooms_[next], most_rooms_[stock] - (pool == no_pool ? 0 : least_used[pool]));
    }
    pace.spend_or_stop(100);
  }
}

// Threads that fill neighbouring rows would wait for each other while the system clears a large page.
void WorthTable::fetch_pages(int threads, const Watch& watch, Pace& pace) {
  const std::size_t step = cells_of_a_page / 2 / grid_.row_length() + 1;
  const std::size_t part = 8 * step;
  if (stocks_.size() < 4 * part) return;
  run_batch(stocks_.size() / part, threads, watch, pace, [&](std::size_t k, Pace& own) {
    for (std::size_t stock = k * part; stock < (k + 1) * part; stock += step) {
      if (most_rooms_[stock] >= 0) rows_[stock][0] = 0;
    }
    own.spend_or_stop(0);
  });
}

void WorthTable::fill(std::size_t stock, std::vector<Move>& moves, Pace& pace) {
  const std::span<double> worths = rows_[stock].first((most_rooms_[stock] + 8) / 8 * 8);
  const double share = static_cast<double>(worths.size()) / static_cast<double>(grid_.row_length());
  stocks_.list_moves(stock, moves);
  if (!moves.empty() && moves[0].pool == no_pool) {
    std::ranges::copy(rows_[moves[0].next].first(worths.size()), worths.begin());
  } else {
    std::ranges::fill(worths, 0.0);
  }
  for (const auto& [pool, next] : moves) {
    if (pool == no_pool) continue;
    for (const int job : grid_.task.pools[pool].jobs) {
      raise_by_job(grid_.task.rule, {grid_.laws[job]}, rows_[next].data(), 0, worths);
      pace.spend_or_stop(share * grid_.work_of(job));
    }
  }
  if (repeatable_.empty() || !stocks_.repeats(stock)) return;
  allow_repeats(grid_, repeatable_, worths, pace, is_last(stock) ? std::span(last_choices_) : std::span<int>());
}

void WorthTable::recall_stretch_of(std::size_t stock, Pace& pace) {
  if (std::exchange(stretch_, rows_.stretch_of(stock)) == rows_.stretch_of(stock)) return;
  const std::size_t kept = stretch_ * rows_.stride();
  std::vector<Move> moves;
  for (std::size_t later = std::min(kept + rows_.stride(), stocks_.size()); --later > kept;) {
    if (most_rooms_[later] >= 0) fill(later, moves, pace);
  }
}

void WorthTable::choose_among_moves(std::size_t stock, std::int64_t from, std::span<double> best, Pace& pace) {
  const Rule rule = grid_.task.rule;
  const std::span<Action> actions = std::span(actions_).subspan(from, best.size());
  std::ranges::fill(actions, Action{});
  std::vector<Move> moves;
  stocks_.list_moves(stock, moves);
  std::vector<double> offered(best.size());
  const auto consider = [&](int job, std::size_t next, std::int64_t least_room) {
    for (std::int64_t k = std::max<std::int64_t>(least_room - from, 0); k < std::ssize(best); ++k) {
      const bool must_look = rule == Rule::select && actions[k].job == Action::none;
      if (offered[k] <= best[k] * better && !must_look) continue;
      best[k] = offered[k];
      actions[k] = {.job = job, .next = static_cast<std::int64_t>(next)};
    }
  };
  for (const auto& [pool, next] : moves) {
    if (pool == no_pool) {
      std::copy_n(&rows_[next][from], offered.size(), offered.begin());
      consider(Action::none, next, 0);
      continue;
    }
    for (const int job : grid_.task.pools[pool].jobs) {
      std::ranges::fill(offered, 0.0);
      raise_by_job(rule, {grid_.laws[job]}, rows_[next].data(), from, offered);
      consider(job, next, rule == Rule::select ? 0 : least_room_to_earn(grid_.laws[job]));
      pace.spend_or_stop(2 * grid_.work_of(job) * static_cast<double>(best.size()) /
                         static_cast<double>(grid_.row_length()));
    }
  }
}

bool WorthTable::enter(std::size_t stock, std::int64_t least_room, std::int64_t most_room, Pace& pace) {
  entered_ = stock;
  recall_stretch_of(stock, pace);
  if (repeatable_.empty() || !stocks_.repeats(stock)) {
    const std::int64_t from = least_room / 8 * 8;
    std::vector<double> best((most_room + 8) / 8 * 8 - from);
    choose_among_moves(stock, from, best, pace);
    return false;
  }
  Row best(grid_.row_length());
  choose_among_moves(stock, 0, best.rooms(), pace);
  std::vector<int> choices = is_last(stock) ? last_choices_ : std::vector(last_choices_.size(), Action::none);
  if (!is_last(stock)) allow_repeats(grid_, repeatable_, best.rooms(), pace, choices);
  for (std::size_t room = 0; room < choices.size(); ++room) {
    if (choices[room] != Action::none)
      actions_[room] = {.job = choices[room], .next = static_cast<std::int64_t>(stock)};
  }
  return is_last(stock);
}

Action WorthTable::action(std::int64_t room) {
  Action action = actions_[room];
  if (action.job == Action::none || grid_.task.rule != Rule::cancel) return action;
  const JobLaw& law = grid_.laws[action.job];
  const std::span<const double> later = rows_[action.next];
  const bool repeats = action.next == static_cast<std::int64_t>(entered_);
  double sum = 0;
  double best = -1;
  for (std::size_t k = 0; k < law.size() && law.cells[k] <= room; ++k) {
    const double after = later[room - law.cells[k]];
    sum += law.masses[k] * (law.profits[k] + after);
    const std::int64_t cancel = law.tails[k] > 0 ? law.cells[k] : Action::none;
    const double worth = (sum + law.tails[k] * after) * (cancel == last_cancel_ ? better : 1);
    if (worth < best || (repeats && law.cells[k] == 0)) continue;
    best = worth;
    action.cancel = cancel;
  }
  last_cancel_ = action.cancel;
  return action;
}

}  // namespace lecam::adaptive
