#include "utility/set_solve.hpp"

#include <algorithm>

#include "utility/pursue.hpp"
#include "utility/set_search.hpp"

namespace lecam::utility {

CheckedSets::CheckedSets(const SetProblem& problem) {
  validate(problem.goal);
  for (const Item& item : problem.items) {
    ids.add_id(item.id);
    sizes.push_back(item.size);
    moments.push_back(moments_of(item.size));
  }
  family = family_of(problem.structure, problem.items);
}

std::optional<Set> CheckedSets::least_mean(const Watch& watch) const {
  Pace pace = Pace::until_overdue(watch);
  const SetInstance instance{*family, sizes, moments, 1, 0, watch};
  std::optional<Lightest> found = family->lightest({instance.cautious_weights(0), Fates(sizes.size())}, pace);
  if (!found) return std::nullopt;
  std::ranges::sort(found->items);
  return found->items;
}

}  // namespace lecam::utility

namespace lecam {

Result<Selection> solve(const SetProblem& problem, const Options& options, const Selection& start) {
  const Watch watch(options);
  const utility::CheckedSets checked(problem);
  std::vector<Set> starts;
  try {
    const std::optional<Set> least_mean = checked.least_mean(watch);
    if (!least_mean) return {.status = Status::infeasible, .reason = checked.family->why_empty()};
    starts.push_back(*least_mean);
    Pace pace = Pace::until_overdue(watch);
    std::optional<Set> given = start.items.empty() ? std::nullopt : checked.ids.find_items(start.items);
    if (given && checked.family->contains(*given, problem.items.size(), pace)) {
      std::ranges::sort(starts.emplace_back(*given));
    }
  } catch (const Overdue& overdue) {
    const double trivial =
        std::holds_alternative<Confidence>(problem.goal) ? 0 : utility::Payoff::of(problem.goal).top();
    if (starts.empty())
      return {.status = watch.cause().value_or(Status::time_limit), .bound = trivial, .reason = overdue.what()};
  }
  const utility::SetInstance instance{*checked.family, checked.sizes, checked.moments,
                                      options.threads, options.seed,  watch};
  const auto search = [&](utility::Standing& standing, Pace& pace) { utility::search_sets(instance, standing, pace); };
  return utility::named(utility::pursue(problem.goal, checked.sizes, starts, search, options, watch),
                        [&](int item) -> const std::string& { return problem.items[item].id; });
}

Evaluation<Selection> evaluate(const SetProblem& problem, const Selection& selection, const Options& options) {
  const Watch watch(options);
  const utility::CheckedSets checked(problem);
  const Set items = checked.ids.require_items(selection.items);
  Pace unhurried = Pace::unhurried();
  const bool feasible = checked.family->contains(items, problem.items.size(), unhurried);
  return {.verdict = feasible ? Verdict::feasible : Verdict::infeasible,
          .solution = selection,
          .value = utility::achieved(problem.goal, utility::sizes_at(checked.sizes, items), watch),
          .reason = feasible ? "" : "the items are no " + checked.family->noun()};
}

}  // namespace lecam
