// The most profitable set that keeps the risk: bin packing's pricing problem, with profits as the prices.
//
// Method: greedy sets first, then the search of pattern_search.hpp for ever better ones.
// Cost: exponential at worst.
// Why it bounds: the fractional knapsack on the weights of volume_bound.hpp, and the bounds of that search.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lecam/error.hpp"
#include "lecam/packing.hpp"
#include "packing/bin_overflow.hpp"
#include "packing/pattern_search.hpp"
#include "packing/rules.hpp"
#include "packing/volume_bound.hpp"
#include "search/scoreboard.hpp"
#include "structures/names.hpp"
#include "text/text.hpp"

namespace lecam::packing {
namespace {

using Chosen = std::vector<int>;

class ChanceSearch {
 public:
  /// Every item has a profit, and keeps the risk alone.
  ChanceSearch(const BinPacking& problem, std::vector<double> profits, const Options& options, const Watch& watch)
      : profits_(std::move(profits)),
        options_(options),
        watch_(watch),
        board_(Objective::most_profit, std::reduce(profits_.begin(), profits_.end()), options, watch),
        pace_([this](double) {
          board_.report();
          return !watch_.expired();
        }),
        instance_(problem, options.threads, watch, profits_) {}

  Result<Chosen> run(const Chosen& start) {
    board_.offer({}, 0);
    if (!start.empty() && settle_overflow(instance_, start, pace_).upper <= instance_.risk) offer(start);
    for (const double caution : {1.0, 0.0, 0.3, 3.0, 10.0, 30.0, 100.0}) fill_greedily(caution);
    if (!board_.closed() && instance_.risk < 1) {
      const std::vector<double> weights = volume_bound(instance_, options_.threads, watch_).weights;
      prove(fractional_bound(weights));
      if (!board_.closed() && instance_.has_lower_laws) search(weights);
    }
    return board_.result(board_.best());
  }

 private:
  [[nodiscard]] double profit_of(const Chosen& items) const {
    return std::transform_reduce(items.begin(), items.end(), 0.0, std::plus(),
                                 [&](int item) { return profits_[item]; });
  }

  void offer(const Chosen& items) { board_.offer(items, profit_of(items)); }

  /// Where all profits are whole, so is the best.
  void prove(double bound) { board_.prove(whole_profits() ? std::floor(bound * (1 + 1e-11)) : bound); }

  [[nodiscard]] bool whole_profits() const {
    return std::ranges::all_of(profits_, [](double profit) { return profit == std::floor(profit) && profit < 1e7; });
  }

  template <class Weight>
  [[nodiscard]] Chosen by_profit_for(Weight weight) const {
    Chosen order(profits_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int item) { return weight(item) / profits_[item]; });
    return order;
  }

  void fill_greedily(double caution) {
    Pace pace = Pace::until_overdue(watch_);
    Load load(instance_, pace);
    Chosen items;
    for (const int item :
         by_profit_for([&](int k) { return instance_.type(k).mean + caution * instance_.type(k).variance; })) {
      if (!pace.going()) break;
      if (!load.admits(instance_.type(item)) && instance_.risk < 1) continue;
      load.add(instance_.type(item));
      items.push_back(item);
    }
    offer(items);
  }

  [[nodiscard]] double fractional_bound(const std::vector<double>& weights) const {
    const auto weight = [&](int item) { return weights[instance_.type_of[item]]; };
    double room = 1 + 1e-10;
    double profit = 0;
    for (const int item : by_profit_for(weight)) {
      if (weight(item) > room) return profit + profits_[item] * room / weight(item);
      profit += profits_[item];
      room -= weight(item);
    }
    return profit;
  }

  void search(const std::vector<double>& weights) {
    const Relaxation relaxation(instance_, weights, pace_);
    if (!pace_.going() || !PatternSearch::can_hold(relaxation)) return;
    const double scale = std::max(board_.value(), std::ranges::max(profits_));  // the search expects prices near 1
    std::vector<double> prices;
    std::vector<int> demand;
    for (const Type& type : instance_.types) {
      prices.push_back(profits_[type.items[0]] / scale);
      demand.push_back(static_cast<int>(type.items.size()));
    }
    const bool whole = whole_profits();
    const auto wanted = [&] {
      const double beyond_the_gap = board_.value() * (1 + std::max(std::min(options_.gap, 1e3) * 0.99, 5e-13));
      return whole ? std::floor(beyond_the_gap) + 0.5 : beyond_the_gap;
    };
    double undecided = 0;
    const auto take = [&](const Pattern& pattern) {
      Chosen items;
      std::vector<std::size_t> used(demand.size());
      for (const int type : pattern) items.push_back(instance_.types[type].items[used[type]++]);
      if (settle_overflow(instance_, items, pace_).upper <= instance_.risk) {
        offer(items);
      } else {
        undecided = std::max(undecided, profit_of(items));
      }
      return wanted() / scale;
    };
    PatternSearch patterns(instance_, relaxation, pace_);
    prove(scale * patterns.settle_bonus(prices, demand));
    if (!board_.closed() && patterns.climb(prices, demand, wanted() / scale, take))
      prove(std::max(wanted(), undecided));
  }

  std::vector<double> profits_;
  const Options& options_;
  const Watch& watch_;
  Scoreboard<Chosen> board_;
  Pace pace_;
  Instance instance_;
};

Names checked_ids(const ChanceKnapsack& problem) {
  validate(problem);
  Names ids;
  for (const Item& item : problem.items) ids.add(item.id);
  return ids;
}

}  // namespace

void validate(const ChanceKnapsack& problem) {
  validate(BinPacking{problem.items, problem.capacity, problem.risk});
  if (problem.profits.size() != problem.items.size()) {
    throw InputError(fmt::format("there are {} items but {} profits", problem.items.size(), problem.profits.size()));
  }
  for (std::size_t k = 0; k < problem.items.size(); ++k) {
    if (std::abs(problem.profits[k]) <= 1e100) continue;
    throw InputError(fmt::format("the profit of {} must be a finite number", quote(problem.items[k].id)));
  }
}

}  // namespace lecam::packing

namespace lecam {

Result<Selection> solve(const ChanceKnapsack& problem, const Options& options, const Selection& start) {
  const Watch watch(options);
  packing::validate(problem);
  BinPacking useful{.items = {}, .capacity = problem.capacity, .risk = problem.risk};
  std::vector<double> profits;
  Names ids;
  for (std::size_t k = 0; k < problem.items.size(); ++k) {
    const Item& item = problem.items[k];
    if (problem.profits[k] <= 0 || item.size.tail(problem.capacity) > packing::allowed_risk(useful)) continue;
    useful.items.push_back(item);
    profits.push_back(problem.profits[k]);
    ids.add(item.id);
  }
  const double all = std::reduce(profits.begin(), profits.end());
  try {
    const Result<std::vector<int>> found = packing::ChanceSearch(useful, profits, options, watch)
                                               .run(ids.find_items(start.items).value_or(std::vector<int>{}));
    Result<Selection> result{found.status, Selection{}, found.value, found.bound, found.gap};
    std::vector<int> chosen = *found.solution;
    std::ranges::sort(chosen);
    for (const int item : chosen) result.solution->items.push_back(useful.items[item].id);
    return result;
  } catch (const Overdue&) {
    return {watch.cause().value_or(Status::time_limit), Selection{}, 0, all, all > 0 ? 1.0 : 0.0};
  }
}

Evaluation<Selection> evaluate(const ChanceKnapsack& problem, const Selection& selection, const Options& options) {
  const Watch watch(options);
  const std::vector<int> items = packing::checked_ids(problem).require_items(selection.items);
  const BinPacking bin{problem.items, problem.capacity, problem.risk};
  const double allowed = packing::allowed_risk(bin);
  const Bracket overflow = packing::bin_overflow(
      bin, items, {.threshold = allowed, .most_work = 1e10, .give_up = [&] { return watch.overdue(); }});
  Evaluation<Selection> evaluation{.solution = selection};
  for (const int item : items) evaluation.value += problem.profits[item];
  if (overflow.upper <= allowed) return evaluation;
  evaluation.verdict = overflow.lower > allowed ? Verdict::infeasible : Verdict::undecided;
  evaluation.reason = fmt::format("it overflows with a probability of {:.4g} to {:.4g}, and the risk is {}",
                                  overflow.lower, overflow.upper, problem.risk);
  return evaluation;
}

}  // namespace lecam
