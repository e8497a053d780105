#include "pages/policy_sheet.hpp"

#include <algorithm>
#include <cmath>

#include "adaptive/policy_data.hpp"
#include "io/policy_files.hpp"
#include "pages/chart.hpp"
#include "pages/policy_advice.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::pages {
namespace {

Html profit_spread(std::vector<double> profits, double value) {
  if (profits.size() < 20) return {};
  std::ranges::sort(profits);
  Chart chart = histogram(profits, {.low = value, .high = value, .title = "Profit"},
                          "Share of " + counted(profits.size(), "simulated run"));
  chart.mark_x(value, "expected " + roughly(value));
  const auto at = [&](double level) {
    return roughly(profits[static_cast<std::size_t>(level * static_cast<double>(profits.size() - 1))]);
  };
  return paragraph(fmt::format("One run can earn more or less than the average. The middle run earned {}, and nine in "
                               "ten earned from {} to {}.",
                               at(0.5), at(0.05), at(0.95))) +
         chart.html("The spread of the profit");
}

}  // namespace

Sheet policy_sheet(const io::JsonValue& result) {
  const Policy policy = io::read_policy(result, Watch({.time_limit = HUGE_VAL}));
  const adaptive::Task& task = policy.data().task;
  const bool selects = task.rule == adaptive::Rule::select;
  const auto [value, bound] = Figures(result, true, false);
  Sheet sheet{
      .subject = selects ? "Acceptance policy" : "Scheduling policy",
      .headline = "An expected profit of " + value,
      .lead = fmt::format("The policy says {}, for {} and a capacity of {}.",
                          selects                               ? "which offers to accept"
                          : task.rule == adaptive::Rule::cancel ? "which job to start next and when to give up on it"
                                                                : "which job to start next",
                          counted(task.jobs.size(), selects ? "offer" : "job"),
                          measured(result, report::amount(task.capacity))),
      .tiles = {{"This policy", value, "expected profit"}},
      .value_means = fmt::format("Followed many times, this policy earns at least {} a run on average.", value),
      .assumes =
          "Items turn out independently of each other, as the data describe them. The tables and the spread come from "
          "simulated runs; the value and the bound do not."};
  if (bound) {
    sheet.tiles.push_back({"Proved bound", *bound, as_stated(result, "no policy earns more")});
    sheet.bound_means = fmt::format(
        "No way of deciding, however it uses what has happened so far, earns more than {} on average.", *bound);
  }
  if (const std::optional<double> greedy = number_at(result, "greedy")) {
    sheet.tiles.push_back({"The simple rule", roughly(*greedy),
                           as_stated(result, selects ? "a fixed profit per size" : "by profit per average size")});
  }
  if (const std::optional<double> prophet = number_at(result, "prophet_bound")) {
    sheet.tiles.push_back({"With foresight", report::amount(*prophet, report::Round::up),
                           as_stated(result, "at most, knowing every offer")});
  }
  Rehearsal rehearsal = rehearse(policy);
  if (!rehearsal.by_room.empty()) {
    rehearsal.by_room =
        paragraph("The choice also depends on which items are left, so a row can have several.") + rehearsal.by_room +
        aside(Html::of("For the exact step in any situation, ask <code>lecam next</code> with the result file."));
  }
  sheet.body =
      section("The first steps", first_steps(policy)) +
      section("What to do at each remaining capacity", rehearsal.by_room) +
      section("The spread of the profit", profit_spread(std::move(rehearsal.profits), result.at("value").number()));
  return sheet;
}

}  // namespace lecam::pages
