#include "utility/pursue.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "probability/ruler.hpp"
#include "probability/size_data.hpp"
#include "search/parallel.hpp"
#include "search/scoreboard.hpp"
#include "search/standby.hpp"

namespace lecam::utility {
namespace {

constexpr double forever = 1e300;

Result<Set> finished(const Scoreboard<Set>& board, bool out_of_memory) {
  Result<Set> result = board.result(board.best());
  if (out_of_memory && result.status == Status::stalled) result.status = Status::memory_limit;
  return result;
}

Result<Set> maximise(const Payoff& payoff, std::span<const Size> sizes, const std::vector<Set>& starts,
                     const Search& search, const Options& options, const Watch& watch) {
  Scoreboard<Set> board(Objective::most_utility, payoff.top(), options, watch);
  Standing standing(sizes, payoff, options.gap);
  standing.has_second_thread = thread_count(options.threads) > 1;
  standing.on_change = [&] {
    if (!board.has_solution() || standing.value() > board.value()) board.offer(*standing.best(), standing.value());
    board.prove(standing.bound());
    board.report();
  };
  Pace first = Pace::until_overdue(watch);
  for (const Set& start : starts) standing.consider(start, first);
  Pace pace([&](double) {
    board.report();
    return !watch.expired();
  });
  if (!standing.closed()) search(standing, pace);
  if (!standing.closed()) standing.sharpen(pace);
  return finished(board, standing.out_of_memory);
}

class EarliestTime {
 public:
  EarliestTime(double level, std::span<const Size> sizes, const Search& search, const Options& options,
               const Watch& watch)
      : level_(level),
        sizes_(sizes),
        search_(search),
        gap_(std::clamp(options.gap, 1e-9, 0.5)),
        has_second_thread_(thread_count(options.threads) > 1),
        watch_(watch),
        board_(Objective::least_cost, 0, options, watch) {}

  Result<Set> run(const std::vector<Set>& starts) {
    for (const Set& start : starts) offer(start);
    if (std::isinf(board_.value()) && ask(forever, HUGE_VAL) == Reply::none) {
      return {.status = Status::infeasible,
              .reason = fmt::format("no choice ever finishes with probability {}", level_)};
    }
    if (std::isinf(board_.value())) return board_.no_solution<Set>("no choice was found that finishes so often");
    // So early a time is cheap to rule out, and gives a bound however soon the run is stopped.
    const Moments total = best_total();
    const double early = total.mean - 1.5 * std::sqrt(-2 * std::log(level_) * total.variance);
    if (early > 0 && early < just_before(board_.value())) ask(early, 1e9);
    for (double budget = 3e8; !board_.closed() && !watch_.expired(); budget *= 4) {
      Reply reply = Reply::found;
      while (reply == Reply::found && !board_.closed()) reply = ask(just_before(board_.value()), budget);
      if (reply == Reply::found || reply == Reply::none) break;
      raise_bound(budget);
      if (reply == Reply::stuck) break;
    }
    return finished(board_, out_of_memory_);
  }

 private:
  enum class Reply : std::uint8_t { found, none, out_of_budget, stuck };

  [[nodiscard]] Moments best_total() const {
    Moments total;
    for (const int item : board_.best()) total += moments_of(sizes_[item]);
    return total;
  }

  /// Roughly how long the best set takes to get from the level to a probability of `chance`.
  [[nodiscard]] double time_to_rise_to(double chance) const {
    const auto log_odds = [](double p) { return std::log(p / (1 - p)); };
    return chance < 1 ? std::sqrt(best_total().variance) * (log_odds(chance) - log_odds(level_)) / 2 : 0;
  }

  /// `known` is a time that the set is known to meet.
  bool offer(const Set& set, double known = HUGE_VAL) {
    Pace pace = Pace::until_overdue(watch_);
    return board_.offer(set, std::min(known, total_quantile(sizes_at(sizes_, set), level_, gap_ / 8, pace).upper));
  }

  /// The ticks that all totals up to this time lie on, if there are such.
  [[nodiscard]] std::optional<Ruler> lattice(double time) const {
    if (std::ranges::any_of(sizes_, is_continuous) || time >= forever) return std::nullopt;
    const Ruler ruler(sizes_, time, 1e6);
    return ruler.exact() && ruler.limit() > 0 ? std::optional(ruler) : std::nullopt;
  }

  [[nodiscard]] double just_before(double time) const {
    const std::optional<Ruler> ruler = lattice(time);
    const bool is_on_it = ruler && ruler->length(ruler->limit()) == time;
    return is_on_it ? ruler->length(ruler->limit() - 1) : time * (1 - 0.99 * gap_);
  }

  /// The earliest total that is later than `time`, or the best known time.
  [[nodiscard]] double just_after(double time) const {
    const std::optional<Ruler> ruler = lattice(board_.value());
    return ruler ? std::min(board_.value(), ruler->length(ruler->floor_of_any(time) + 1)) : time;
  }

  Reply ask(double time, double budget) {
    // About the probability that goes with the gap in time.
    const double steepness = std::clamp(time / (std::sqrt(best_total().variance) + 1e-300) / 2, 1.0, 30.0);
    const double fineness = std::min(0.05, gap_ * steepness) * std::min(level_, 1 - level_);
    Standing standing(sizes_, Payoff(Deadline{time}), fineness, level_ - level_slack);
    standing.has_second_thread = has_second_thread_;
    Pace pace([&](double spent) {
      board_.report();
      return spent < budget && !watch_.expired();
    });
    standing.consider(board_.best(), pace);
    if (!standing.closed()) search_(standing, pace);
    out_of_memory_ |= standing.out_of_memory;
    last_bound_ = standing.bound();
    const bool meets = standing.value() >= level_ - level_slack;
    if (meets || *standing.best() != board_.best()) offer(*standing.best(), meets && time < forever ? time : HUGE_VAL);
    if (board_.value() <= time) return Reply::found;
    if (standing.bound() >= level_ - level_slack) return pace.going() ? Reply::stuck : Reply::out_of_budget;
    board_.prove(just_after(time));
    return Reply::none;
  }

  /// Steps back from the best time until a question is settled, then bisects towards it again.
  void raise_bound(double budget) {
    double unsettled = just_before(board_.value());
    double step = 2 * std::max(gap_ * board_.value(), board_.value() - unsettled);
    for (int question = 0; question < 12 && !board_.closed() && !watch_.expired(); ++question, step *= 2) {
      unsettled = std::min(unsettled, board_.value());
      if (unsettled - board_.bound() < (board_.value() - board_.bound()) / 4) return;
      if (last_bound_ > level_) step = std::max(step, time_to_rise_to(last_bound_));
      const double time = std::max(unsettled - step, (board_.bound() + unsettled) / 2);
      if (ask(time, budget / 2) != Reply::none) unsettled = time;
    }
  }

  double level_;
  std::span<const Size> sizes_;
  const Search& search_;
  double gap_;
  bool has_second_thread_;
  const Watch& watch_;
  Scoreboard<Set> board_;
  bool out_of_memory_ = false;
  double last_bound_ = 1;  ///< On the probability, from the last question.
};

}  // namespace

Result<Set> pursue(const Goal& goal, std::span<const Size> sizes, const std::vector<Set>& starts, const Search& search,
                   const Options& options, const Watch& watch) {
  const StandbyThreads standby;
  const auto* confidence = std::get_if<Confidence>(&goal);
  if (confidence == nullptr) return maximise(Payoff::of(goal), sizes, starts, search, options, watch);
  return EarliestTime(confidence->level, sizes, search, options, watch).run(starts);
}

double achieved(const Goal& goal, std::span<const Size> chosen, const Watch& watch) {
  Pace pace(watch);
  if (const auto* confidence = std::get_if<Confidence>(&goal)) {
    return total_quantile(chosen, confidence->level, 1e-4, pace).upper;
  }
  const Payoff payoff = Payoff::of(goal);
  return expected_payoff(chosen, payoff, {.width = 1e-4 * payoff.range()}, pace).lower;
}

Result<Selection> named(const Result<Set>& result, const std::function<const std::string&(int)>& id_of) {
  Result<Selection> renamed{result.status, std::nullopt, result.value, result.bound, result.gap, result.reason};
  if (!result.solution) return renamed;
  Selection& selection = renamed.solution.emplace();
  for (const int item : *result.solution) selection.items.push_back(id_of(item));
  return renamed;
}

}  // namespace lecam::utility
