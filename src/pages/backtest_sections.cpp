#include "pages/backtest_sections.hpp"

#include <algorithm>

#include "pages/chart.hpp"
#include "pages/fleet_sections.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::pages {
namespace {

using report::amount;
using report::percent;

Html backtest_chart(const io::JsonValue& test, std::optional<double> risk) {
  std::vector<double> overflows = test.at("overflows").amounts();
  if (std::ranges::all_of(overflows, [](double overflow) { return overflow == 0; })) return {};
  std::ranges::sort(overflows, std::greater());
  const auto count = static_cast<double>(overflows.size());
  Chart chart({.low = 0.4, .high = count + 0.6, .title = "Bins, worst first", .is_whole = true},
              {.high = std::min(1.0, 1.2 * std::max(overflows[0], risk.value_or(0))),
               .title = "Share of the moments at which each bin overflowed",
               .is_share = true},
              240);
  const std::size_t stride = 1 + overflows.size() / 800;
  for (std::size_t k = 0; k < overflows.size() && overflows[k] > 0; k += stride) {
    const auto rank = static_cast<double>(k + 1);
    chart.column(rank - 0.4, rank + static_cast<double>(stride) - 0.6, overflows[k],
                 risk && overflows[k] > *risk + 1e-12 ? "over" : "ours");
  }
  if (risk) chart.mark_y(*risk, "allowed " + percent(*risk), true);
  return chart.html("Overflow of each bin in the backtest");
}

}  // namespace

Html backtest_in(const io::JsonValue& result, std::optional<double> risk, std::size_t bins) {
  const std::optional<io::JsonValue> test = result.find("backtest");
  if (!test) return {};
  const bool costs = stated_in(result).find("bin_types").has_value();
  const bool held_out = stated_in(result).find("holdout").has_value();
  Grid grid({{"", "text"}, {"Bins"}, {"Cost"}, {"Overflow, on average"}, {"In the worst bin"}});
  const auto add = [&](const Html& label, const io::JsonValue& seen, std::size_t used, std::optional<double> cost) {
    grid.add({label, std::to_string(used), costs && cost ? amount(*cost) : "",
              percent(seen.at("mean_overflow").number()), percent(seen.at("worst_overflow").number())});
  };
  add(Html::of("<b>This plan</b>"), *test, bins, number_at(result, "value"));
  for (const io::JsonValue& rule : list_at(*test, "percentile_rules")) {
    add(fmt::format("Reserving each item's {}th percentile", amount(100 * rule.at("level").number())), rule,
        count_in(rule.at("bins")), number_at(rule, "cost"));
  }
  return paragraph(
             fmt::format("The plan was replayed on {}{}. On average a bin overflowed at {} of them{}.",
                         counted(count_in(test->at("rows")), "moment"), held_out ? " that it was not made from" : "",
                         percent(test->at("mean_overflow").number()),
                         risk ? fmt::format(", and {} of the {} did so more often than the {} allowed",
                                            count_in(test->at("bins_over_risk")), counted(bins, "bin"), percent(*risk))
                              : "")) +
         backtest_chart(*test, risk) + grid.html() + (held_out ? changed_items(*test) : Html());
}

Html calibration_in(const io::JsonValue& result, std::optional<double> risk) {
  std::vector<Point> trials;
  std::vector<Point> held;
  for (const io::JsonValue& trial : list_at(result, "calibration")) {
    trials.push_back({trial.at("headroom").number(), std::min(1.0, number_at(trial, "overflow").value_or(1))});
    if (trial.at("held").flag()) held.push_back(trials.back());
  }
  if (trials.empty()) return {};
  std::ranges::sort(trials);
  double worst = risk.value_or(0);
  for (const Point& trial : trials) worst = std::max(worst, trial[1]);
  const double chosen = number_at(result, "headroom").value_or(0);
  Chart chart(
      {.high = 1.05 * trials.back()[0], .title = "Share of each capacity kept free", .is_share = true},
      {.high = std::min(1.0, 1.2 * worst), .title = "Overflow in the worst backtest, with a margin", .is_share = true},
      240);
  chart.line(trials, "other");
  for (const Point& trial : trials) chart.dot(trial, "", std::ranges::count(held, trial) > 0 ? "ours" : "over");
  chart.mark_x(chosen, "chosen: " + percent(chosen));
  if (risk) chart.mark_y(*risk, "allowed " + percent(*risk), true);
  return paragraph(
             "Loads drift, so part of each bin may have to be kept free. Each share below was tried on the history: "
             "pack on its earlier part, and replay the rest.") +
         chart.html("Overflow at each headroom") + legend(key("ours", "The risk held") + key("over", "It did not"));
}

}  // namespace lecam::pages
