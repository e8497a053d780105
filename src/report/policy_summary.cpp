#include "report/policy_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "adaptive/simulation.hpp"
#include "report/scheme_summary.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::report {
namespace {

using adaptive::Rule;
using detail::Follower;

constexpr std::size_t most_policy_rows = 20;

/// What some simulated runs did with one job.
struct Habit {
  int job = 0;
  double starts = 0;
  double earnings = 0;
  double turns = 0;                 ///< Summed over its starts.
  std::map<double, int> cancels{};  ///< By time; infinite for none.
};

std::pair<std::vector<Habit>, int> habits_of(const Follower& start) {
  std::map<int, Habit> habits;
  Random random(0, 0);
  Pace pace([](double spent) { return spent < 1e8; });
  int runs = 0;
  try {
    for (; runs < 400 && pace.spent() < 3e7; ++runs) {
      int turn = 0;
      adaptive::run_once(start, random, pace, [&](const Follower::Step& step, bool earned) {
        Habit& habit = habits.try_emplace(step.job, Habit{step.job}).first->second;
        ++habit.starts;
        habit.earnings += earned ? 1 : 0;
        habit.turns += ++turn;
        ++habit.cancels[step.cancel_at.value_or(HUGE_VAL)];
      });
    }
  } catch (const Overdue&) {
    ++runs;
  }
  std::vector<Habit> listed;
  for (const auto& [job, habit] : habits) listed.push_back(habit);
  std::ranges::stable_sort(listed, {}, [](const Habit& habit) { return habit.turns / habit.starts; });
  return {listed, runs};
}

std::string habits_in_words(const Follower& start) {
  const adaptive::Task& task = start.data().task;
  const auto [habits, runs] = habits_of(start);
  std::string text = fmt::format(
      "\nIn {}, items came up in about this order:\n{:>8} {:>10}  {:<22}item\n", counted(runs, "simulated run"),
      "per run", task.rule == Rule::select ? "accepted" : "finished", task.rule == Rule::cancel ? "usually" : "");
  for (const Habit& habit : std::span(habits).first(std::min(habits.size(), most_policy_rows))) {
    const double cancel =
        std::ranges::max_element(habit.cancels, {}, [](const auto& entry) { return entry.second; })->first;
    const std::string usually = std::isinf(cancel) ? "left to finish" : "cancelled at " + amount(cancel);
    text += fmt::format("{:>8.3g} {:>9.0f}%  {:<21} {}\n", habit.starts / runs, 100 * habit.earnings / habit.starts,
                        task.rule == Rule::cancel ? usually : "", printable(task.jobs[habit.job].id));
  }
  return text + (habits.size() > most_policy_rows
                     ? "  ... and " + counted(habits.size() - most_policy_rows, "more item") + "\n"
                     : "");
}

std::string thresholds_in_words(const Follower& start, const Job& job) {
  std::vector<double> sizes;
  for (const Outcome& outcome : job.outcomes) {
    for (const double level : {0.1, 0.5, 0.9}) sizes.push_back(outcome.size.quantile(level));
  }
  std::ranges::sort(sizes);
  sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
  std::string text;
  for (std::size_t k = 0; k < sizes.size(); k += (sizes.size() + 5) / 6) {
    const double price = start.price_of(sizes[k]);
    text += fmt::format("  at size {}, {}\n", amount(sizes[k]),
                        std::isinf(price) ? "reject it"
                        : price == 0      ? "accept any profit"
                                          : "accept a profit of " + amount(price) + " or more");
  }
  return text;
}

std::string first_step_in_words(const Follower& start) {
  const std::optional<Follower::Step> step = start.next();
  if (!step) return "\nNothing can earn within the capacity.\n";
  const Job& job = start.data().task.jobs[step->job];
  std::string text =
      start.data().task.rule == Rule::select
          ? fmt::format("\nLook at {} first:\n{}", quote(job.id), thresholds_in_words(start, job))
          : fmt::format("\nStart {} first{}.\n", quote(job.id),
                        step->cancel_at ? ", and cancel it if it is not done at " + amount(*step->cancel_at) : "");
  return text + habits_in_words(start);
}

}  // namespace

std::string summary(const Result<Policy>& result, const io::Yardsticks& yardsticks) {
  const Follower start(*result.solution);
  std::string text = first_step_in_words(start);
  text += fmt::format("\nThe policy's expected profit is {}. No policy earns more than {}{}.\n",
                      amount(result.value, Round::down), amount(result.bound, Round::up),
                      result.gap > 1e-12 ? fmt::format(" (gap {})", percent(result.gap, Round::up)) : "");
  if (result.scheme && !result.scheme->relaxed.empty()) {
    text += fmt::format("The policy uses a relaxed capacity of {}. The other figures are for the stated one of {}.\n",
                        amount(start.data().task.capacity), amount(start.data().stated_capacity));
  }
  if (yardsticks.greedy) {
    text += fmt::format("The greedy rule, {}, would earn {}.\n",
                        start.data().task.rule == Rule::select ? "to accept whatever pays a fixed profit per size"
                                                               : "by profit per mean size",
                        amount(*yardsticks.greedy));
  }
  if (yardsticks.prophet_bound)
    text += fmt::format("A prophet who saw every offer in advance would earn at most {}.\n",
                        amount(*yardsticks.prophet_bound));
  if (result.scheme) text += scheme_in_words(*result.scheme);
  return text + "To follow the policy, save it with -o result.json and run `lecam next result.json`.\n";
}

}  // namespace lecam::report
