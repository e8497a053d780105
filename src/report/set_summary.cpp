#include "report/set_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "probability/overflow.hpp"
#include "report/selection_summary.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"
#include "utility/set_solve.hpp"
#include "utility/worth.hpp"

namespace lecam::report {
namespace {

std::string chosen_in_words(std::string_view noun, const Selection& selection) {
  return fmt::format("\nThe {}, of {}:\n{}", noun, counted(selection.items.size(), "item"),
                     listing(selection.items, ", "));
}

std::optional<Set> least_mean_if_quick(const utility::CheckedSets& checked) {
  try {
    return checked.least_mean(Watch({.time_limit = 0}));
  } catch (const Overdue&) {
    return std::nullopt;
  }
}

std::string profit_in_words(const ChanceKnapsack& problem, const Selection& selection, double profit) {
  const std::unordered_set<std::string_view> chosen(selection.items.begin(), selection.items.end());
  std::vector<Size> sizes;
  for (const Item& item : problem.items) {
    if (chosen.contains(item.id)) sizes.push_back(item.size);
  }
  const Bracket overflow = overflow_probability(sizes, problem.capacity, {.relative = 1e-3, .most_work = 2e8});
  return fmt::format("{}\nIts profit is {}, and it exceeds the capacity of {} with probability {} (allowed: {}).\n",
                     chosen_in_words("set", selection), amount(profit, Round::down), amount(problem.capacity),
                     percent((overflow.lower + overflow.upper) / 2), percent(problem.risk));
}

}  // namespace

std::string summary(const SetProblem& problem, const Result<Selection>& result, bool aligned) {
  const utility::CheckedSets checked(problem);
  const Set best = checked.ids.require_items(result.solution->items);
  const std::string noun = checked.family->noun();
  std::vector<Contender> rows = {{"this set", utility::sizes_at(checked.sizes, best)}};
  std::string text = chosen_in_words(noun, *result.solution);
  if (const std::optional<Set> usual = least_mean_if_quick(checked)) {
    const auto others =
        std::ranges::count_if(best, [&](int item) { return !std::ranges::binary_search(*usual, item); });
    text += *usual == best ? "It is also the least-mean one.\n"
                           : fmt::format("The least-mean one lacks {} of these.\n", others);
    if (*usual != best) rows.push_back({"least-mean set", utility::sizes_at(checked.sizes, *usual)});
  }
  text += comparison(problem.goal, result.value, rows) + worth_in_words(problem.goal, result, noun);
  return text + (aligned ? replay_in_words(problem.goal, rows[0].sizes, result.value) : "");
}

std::string summary(const SetProblem& problem, const Evaluation<Selection>& evaluation) {
  const utility::CheckedSets checked(problem);
  const std::vector<Contender> rows = {
      {"this set", utility::sizes_at(checked.sizes, checked.ids.require_items(evaluation.solution.items))}};
  return comparison(problem.goal, evaluation.value, rows) + worth_in_words(problem.goal, evaluation.value);
}

std::string summary(const ChanceKnapsack& problem, const Result<Selection>& result) {
  return profit_in_words(problem, *result.solution, result.value) +
         fmt::format("No set at this risk has more than {}.\n", amount(result.bound, Round::up));
}

std::string summary(const ChanceKnapsack& problem, const Evaluation<Selection>& evaluation) {
  return profit_in_words(problem, evaluation.solution, evaluation.value);
}

}  // namespace lecam::report
