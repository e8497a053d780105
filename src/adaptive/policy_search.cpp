// Policies from end to end, in rounds of growing budgets.
//
// Each round tries the exact methods if they are within reach. Otherwise it improves an order of the draws and the
// prices that bound them, side by side. Then it lets the policy choose within a window of that order, and takes the
// dearest pools out of the bound's prices to count them exactly. Where sizes share no usable step, the grid gets finer
// from round to round.
#include "adaptive/policy_search.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>

#include "adaptive/fluid_bound.hpp"
#include "adaptive/order_search.hpp"
#include "adaptive/potential.hpp"
#include "adaptive/resolution.hpp"
#include "adaptive/sparse_plan.hpp"
#include "adaptive/trace.hpp"
#include "adaptive/worth_table.hpp"
#include "probability/size_data.hpp"
#include "search/batch.hpp"
#include "search/scoreboard.hpp"
#include "search/standby.hpp"

namespace lecam::adaptive {
namespace {

constexpr double first_budget = 2e7;
constexpr double polishing_budget = 5e6;
constexpr double most_exact_stocks = 3e7;
constexpr double most_heuristic_states = 1e8;
constexpr double order_slack = 1.6;  // an order is kept on a finer grid while its table grows no more than this
constexpr double first_order_states = WorthTable::most_states / order_slack;

/// Where a knapsack's sizes are certain nothing is learnt on the way, so any one order of all draws is as good as all.
std::optional<std::vector<int>> draws_if_certain(const Task& task) {
  const auto has_one_size = [](const Job& job) {
    return std::ranges::all_of(job.outcomes, [&](const Outcome& outcome) {
      return is_certain(outcome.size) && outcome.size.mean() == job.outcomes[0].size.mean();
    });
  };
  if (task.rule == Rule::select || !std::ranges::all_of(task.jobs, has_one_size)) return std::nullopt;
  std::vector<int> draws;
  for (int pool = 0; pool < std::ssize(task.pools); ++pool) {
    if (task.pools[pool].draws > 200'000 - std::ssize(draws)) return std::nullopt;
    draws.insert(draws.end(), task.pools[pool].draws, pool);
  }
  return draws;
}

class PolicySearch {
 public:
  PolicySearch(const Task& task, const Options& options)
      : task_(task),
        options_(options),
        watch_(options),
        board_(Objective::most_profit, fluid_bound(task), options, watch_),
        pace_([this](double) {
          board_.report();
          return board_.value() > 0 ? !watch_.expired() : !watch_.overdue();
        }),
        resolution_(task),
        all_pools_(task.pools.size()),
        random_(options.seed, 0) {
    std::iota(all_pools_.begin(), all_pools_.end(), 0);
  }

  Result<Policy> run() {
    const StandbyThreads standby;
    board_.offer({.step = task_.capacity > 0 ? task_.capacity : 1}, 0);
    try {
      for (double budget = first_budget; !board_.closed() && round(budget);) budget *= 3;
    } catch (const Overdue&) {
      static_cast<void>(watch_.expired());  // notes the cause
    }
    return board_.result(Policy(std::make_shared<const detail::PolicyData>(task_, board_.best())));
  }

 private:
  /// Returns whether a larger budget could do more.
  bool round(double budget) {
    if (solve_sparsely(budget)) return false;
    const bool finer = choose_grids(budget);
    bool more = resolution_.can_refine(*up_);
    // A table that is cut short has no policy at all.
    if (board_.value() == 0 && !task_.fixed_order && !all_pools_.empty() && !draws_if_certain(task_) &&
        work_of_exactness() > polishing_budget)
      start_order();
    const Reach exactly = solve_exactly(budget);
    if (exactly == Reach::done || board_.closed()) return more || sparse_might_work_;
    if (!potential_ || finer) {
      if (order_.draws.empty() || !order_fits()) start_order();
      potential_.emplace(down(), pace_);
      if (task_.endless.empty()) board_.prove(potential_->prices().bound);
      if (board_.closed()) return false;
      ordering_ = tuning_ = true;
      width_ = 0;
    } else if (can_lengthen_order() && order_states_ <= 3 * budget) {
      order_ = first_order(*up_, pace_, order_states_ *= 3);
      ordering_ = true;
    }
    improve_order_and_prices(budget);
    more |= follow_order(budget);
    more |= bound_by_prices(budget);
    return more || ordering_ || tuning_ || can_lengthen_order() || exactly == Reach::later || sparse_might_work_;
  }

  void improve_order_and_prices(double budget) {
    const int threads = thread_count(options_.threads);
    std::atomic<int> for_prices = std::max(1, threads - 1);
    run_batch(2, threads, watch_, pace_, [&](std::size_t lane, Pace& own) {
      if (lane == 0) {
        ordering_ = ordering_ && improve_order(*up_, order_, random_, budget, own);
        for_prices = threads;
      } else {
        tuning_ = tuning_ && potential_->tune(budget, for_prices, watch_, own);
      }
    });
  }

  enum class Reach : std::uint8_t { done, later, never };

  [[nodiscard]] const JobGrid& down() const { return down_ ? *down_ : *up_; }

  [[nodiscard]] bool order_fits() const {
    return static_cast<double>(order_.draws.size() + 1) * static_cast<double>(up_->row_length()) <=
           order_slack * order_states_;
  }

  [[nodiscard]] bool can_lengthen_order() const {
    return order_.is_short && 3 * order_slack * order_states_ <= WorthTable::most_states_of_a_chain;
  }

  /// Short orders come first, so that there is a policy long before a large table is full.
  void start_order() {
    if (board_.value() > 0) {
      order_ = first_order(*up_, pace_, order_states_);
      return;
    }
    for (double states = order_states_ / 27;; states *= 3) {
      order_ = first_order(*up_, pace_, states);
      follow_order(0);
      if (!order_.is_short || states > order_states_ / 2) break;
    }
    improve_order(*up_, order_, random_, polishing_budget, pace_);
    follow_order(0);
  }

  bool choose_grids(double budget) {
    // With few stocks, the best policy on a coarser grid leaves less of a gap than an order on a finer one.
    const double stocks = task_.fixed_order ? 1 : AllStocks::count(task_, all_pools_);
    const auto [step, exact] = resolution_.step_for(stocks <= 1024 ? budget * std::min(1.0, 12 / stocks) : budget);
    if (up_ && (up_->exact || (step >= up_->step && !exact))) return false;
    potential_.reset();
    down_.reset();
    up_.emplace(task_, step, exact, Rounding::up, pace_);
    if (!exact) down_.emplace(task_, step, false, Rounding::down, pace_);
    // On the grid, a try that is cancelled within the first cell would be free. What such tries earn is bounded apart.
    brief_tries_ = !exact && task_.rule == Rule::cancel ? best_rate_before(task_, step) * task_.capacity : 0;
    solved_ = false;
    return true;
  }

  void adopt(const JobGrid& grid, Plan& plan) {
    Traced traced = trace(grid, plan, pace_);
    board_.offer(std::move(traced.decisions), traced.value);
  }

  [[nodiscard]] WorthTable table_on(const JobGrid& grid, const Stocks& stocks, std::vector<Repeatable> repeatable) {
    return {grid, stocks, std::move(repeatable), options_.threads, watch_, pace_};
  }

  /// On which the best policy is the best there is; null if there are too many.
  [[nodiscard]] std::unique_ptr<Stocks> complete_stocks(double most) const {
    if (task_.fixed_order) return std::make_unique<WindowStocks>(all_pools_, WindowStocks::Shape{.can_skip = false});
    if (const std::optional<std::vector<int>> draws = draws_if_certain(task_))
      return std::make_unique<WindowStocks>(*draws, WindowStocks::Shape{});
    return AllStocks::count(task_, all_pools_) <= most ? std::make_unique<AllStocks>(task_, all_pools_) : nullptr;
  }

  bool solve_sparsely(double budget) {
    const std::optional<Resolution::Step> step = resolution_.step_for_few_outcomes();
    const std::unique_ptr<Stocks> stocks = step && budget < 1e9 ? complete_stocks(1e5) : nullptr;
    sparse_might_work_ = stocks != nullptr;
    if (!sparse_might_work_) return false;
    const JobGrid grid(task_, step->length, step->exact, Rounding::up, pace_);
    SparsePlan plan(grid, *stocks);
    const std::optional<double> best = plan.solve(budget, pace_);
    if (!best) return false;
    adopt(grid, plan);
    if (step->exact) {
      board_.prove(*best);
      return true;
    }
    const JobGrid down(task_, step->length, false, Rounding::down, pace_);
    const std::optional<double> bound = SparsePlan(down, *stocks).solve(2 * budget, pace_);
    if (bound) board_.prove(*bound);
    return bound.has_value();
  }

  /// Infinite if the table would not fit in memory.
  [[nodiscard]] double work_of_exactness() const {
    const std::unique_ptr<Stocks> stocks = complete_stocks(most_exact_stocks);
    return stocks ? WorthTable::work_for(*up_, *stocks, endless_jobs(task_)) : HUGE_VAL;
  }

  /// The best policy on the grid, if the table is within a few budgets.
  Reach solve_exactly(double budget) {
    if (solved_) return Reach::done;
    const double work = work_of_exactness();
    if (std::isinf(work)) return Reach::never;
    if (work > (up_->exact ? 40 : 3) * budget && !task_.fixed_order && !all_pools_.empty()) return Reach::later;
    const std::unique_ptr<Stocks> stocks = complete_stocks(most_exact_stocks);
    {
      WorthTable table = table_on(*up_, *stocks, endless_jobs(task_));
      if (up_->exact) board_.prove(table.at_start());
      adopt(*up_, table);
    }
    if (down_) board_.prove(table_on(*down_, *stocks, endless_jobs(task_)).at_start() + brief_tries_);
    solved_ = true;
    return Reach::done;
  }

  /// With the widest window within the budget. Returns whether a wider one would fit in memory.
  bool follow_order(double budget) {
    const std::vector<Repeatable> endless = endless_jobs(task_);
    const bool repeating_is_cheap = work_of_repeats(*up_, endless) * static_cast<double>(order_.draws.size()) < 1e7;
    const auto stocks_of = [&](int width) {
      return WindowStocks(order_.draws, {width, order_.contested, task_.rule != Rule::select, repeating_is_cheap});
    };
    const auto fits = [&](int width) {
      const double states =
          std::ldexp(static_cast<double>(order_.contested) * static_cast<double>(up_->row_length()), width - 1);
      return !task_.fixed_order && width <= std::min<std::int64_t>(order_.contested, 22) &&
             states <= most_heuristic_states;
    };
    int width = 1;
    while (fits(width + 1) && WorthTable::work_for(*up_, stocks_of(width + 1), endless) <= budget) ++width;
    if (width > width_ || order_.draws != followed_) {
      const WindowStocks stocks = stocks_of(width);
      WorthTable table = table_on(*up_, stocks, endless);
      if (table.at_start() > board_.value() * (1 + 1e-9)) adopt(*up_, table);
    }
    width_ = width;
    followed_ = order_.draws;
    return fits(width + 1) && std::isfinite(WorthTable::work_for(*up_, stocks_of(width + 1), endless));
  }

  /// Counts as many of the dearest pools as the budget allows. Returns whether more would fit in memory.
  bool bound_by_prices(double budget) {
    const Prices& prices = potential_->prices();
    if (task_.endless.empty()) board_.prove(prices.bound);
    if (task_.rule == Rule::select || board_.closed()) return false;
    std::vector<int> dearest = all_pools_;
    std::ranges::stable_sort(dearest, std::greater(),
                             [&](int pool) { return task_.pools[pool].draws <= 7 ? prices.of_pools[pool] : 0; });
    const auto first = [&](std::size_t count) {
      return std::vector(dearest.begin(), dearest.begin() + static_cast<std::ptrdiff_t>(count));
    };
    const auto priced_after = [&](std::size_t count) {
      std::vector<Repeatable> jobs = endless_jobs(task_);
      for (const int pool : std::span(dearest).subspan(count)) {
        for (const int job : task_.pools[pool].jobs) jobs.push_back({job, prices.of_pools[pool]});
      }
      return jobs;
    };
    const auto fits = [&](std::size_t count) {
      return count <= dearest.size() &&
             AllStocks::count(task_, first(count)) * static_cast<double>(down().row_length()) <= most_heuristic_states;
    };
    const auto work_of = [&](std::size_t count) {
      return WorthTable::work_for(down(), AllStocks(task_, first(count)), priced_after(count));
    };
    std::size_t count = 0;
    while (fits(count + 1) && work_of(count + 1) <= 2 * budget) ++count;
    if (work_of(count) > 2 * budget && task_.endless.empty()) return true;
    double bound = brief_tries_ + table_on(down(), AllStocks(task_, first(count)), priced_after(count)).at_start();
    for (const int pool : std::span(dearest).subspan(count))
      bound += static_cast<double>(task_.pools[pool].draws) * prices.of_pools[pool];
    board_.prove(bound);
    return fits(count + 1);
  }

  const Task& task_;
  const Options& options_;
  Watch watch_;
  Scoreboard<Decisions> board_;
  Pace pace_;
  Resolution resolution_;
  std::vector<int> all_pools_;
  Random random_;
  bool sparse_might_work_ = false;

  std::optional<JobGrid> up_;
  std::optional<JobGrid> down_;  ///< Empty if `up_` is exact.
  double brief_tries_ = 0;
  bool solved_ = false;

  DrawOrder order_;
  double order_states_ = first_order_states;
  bool ordering_ = true;
  std::vector<int> followed_;
  int width_ = 0;
  std::optional<Potential> potential_;
  bool tuning_ = true;
};

}  // namespace

Result<Policy> search_policy(const Task& task, const Options& options) { return PolicySearch(task, options).run(); }

}  // namespace lecam::adaptive

namespace lecam {

Result<Policy> solve(const Knapsack& problem, const Options& options) {
  return adaptive::search_policy(adaptive::Task(problem), options);
}

Result<Policy> solve(const OnlineSelection& problem, const Options& options) {
  return adaptive::search_policy(adaptive::Task(problem), options);
}

}  // namespace lecam
