#include "pages/packing_sheet.hpp"

#include <algorithm>

#include "pages/bin_table.hpp"
#include "pages/chart.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::pages {
namespace {

using report::amount;
using report::percent;

std::size_t count_in(const io::JsonValue& number) {
  return static_cast<std::size_t>(std::clamp(number.number(), 0.0, 1e15));
}

std::optional<double> risk_in(const io::JsonValue& result) {
  if (result.find("objective")) return number_at(result, "risk");
  return limit_in(result, "risk");
}

std::string packing_assumes(const io::JsonValue& problem) {
  const std::optional<io::JsonValue> model = problem.find("model");
  const std::string_view how =
      !model || model->is_text("independent")
          ? "The risk holds if loads vary independently of each other; loads that move together overflow more often."
      : model->is_text("aligned") ? "The risk holds when the recorded moments are replayed as they happened."
                                  : "The risk holds both if loads vary independently and when the recorded moments are "
                                    "replayed as they happened.";
  return fmt::format("{} It is for each bin at any one moment. If loads drift away from the data, so does the risk.",
                     how);
}

Html backtest_chart(const io::JsonValue& test, std::optional<double> risk) {
  std::vector<double> overflows = test.at("overflows").amounts();
  if (overflows.empty()) return {};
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

Html changed_items(const io::JsonValue& place) {
  Html text;
  for (const auto& [field, label] : {std::pair("new_items", "New items"), {"gone_items", "Items that are gone"}}) {
    const std::optional<io::JsonValue> ids = place.find(field);
    if (ids && ids->size() > 0)
      text += Html::of("<div class=\"list\"><b>{}:</b> {}</div>", label, names(ids->names(), 20));
  }
  return text;
}

Html backtest_in(const io::JsonValue& result, std::optional<double> risk, std::size_t bins) {
  const std::optional<io::JsonValue> test = result.find("backtest");
  if (!test) return {};
  const bool costs = stated_in(result).find("bin_types").has_value();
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
  return paragraph(fmt::format(
             "The plan was replayed on {} that it was not made from. On average a bin overflowed at {} of them{}.",
             counted(count_in(test->at("rows")), "moment"), percent(test->at("mean_overflow").number()),
             risk ? fmt::format(", and {} of the {} did so more often than the {} allowed",
                                count_in(test->at("bins_over_risk")), counted(bins, "bin"), percent(*risk))
                  : "")) +
         backtest_chart(*test, risk) + grid.html() + changed_items(*test);
}

Html calibration_in(const io::JsonValue& result) {
  Grid grid({{"Capacity kept free", "name"}, {"Overflow in the backtests", "name"}, {"The risk", "text"}});
  for (const io::JsonValue& trial : list_at(result, "calibration")) {
    const std::optional<double> overflow = number_at(trial, "overflow");
    grid.add({percent(trial.at("headroom").number()), overflow ? percent(*overflow) : "",
              trial.at("held").flag() ? "held" : "did not hold"});
  }
  const Html table = grid.html();
  return table.empty()
             ? table
             : paragraph("Loads drift, so part of each bin is kept free. These shares were tried on the history.") +
                   table;
}

Html trade_off_in(const io::JsonValue& result, bool costs) {
  const std::vector<io::JsonValue> levels = list_at(result, "trade_off");
  double most = 0;
  for (const io::JsonValue& level : levels) most = std::max(most, number_at(level, "value").value_or(0));
  Grid grid({{"Risk allowed", "name"},
             {"", "wide"},
             {costs ? "Cost" : "Bins"},
             {"Proved bound"},
             {"Capacity kept free"},
             {"Overflow in the backtest"},
             {"", "text"}});
  for (const io::JsonValue& level : levels) {
    std::vector<Html> cells(7);
    cells[0] = percent(level.at("risk").number());
    if (const std::optional<double> value = number_at(level, "value")) {
      const Figures figures(level, false, false);
      cells[1] = track(bar(*value / most, "ours"));
      cells[2] = figures.value;
      cells[3] = figures.bound.value_or("");
    }
    if (const std::optional<double> headroom = number_at(level, "headroom")) cells[4] = percent(*headroom);
    if (level.find("backtest")) cells[5] = percent(level.at("backtest").at("mean_overflow").number());
    if (level.find("reason")) cells[6] = level.at("reason").text();
    grid.add(cells);
  }
  return grid.html();
}

Html moves_in(const io::JsonValue& result) {
  constexpr std::size_t most_moves = 1000;
  const std::vector<io::JsonValue> moves = list_at(result.at("solution"), "moves");
  Grid grid({{"Move", "text"}, {"From", "text"}, {"To", "text"}});
  for (const io::JsonValue& move : std::span(moves).first(std::min(moves.size(), most_moves))) {
    grid.add({name(move.at("item").name()), name(move.at("from").name()), name(move.at("to").name())});
  }
  return grid.html() +
         (moves.size() > most_moves
              ? aside(counted(moves.size() - most_moves, "more move") + " are in the result file.")
              : Html()) +
         changed_items(result);
}

/// The first two tiles, and what they mean.
void state_claims(const io::JsonValue& result, const std::string& objective, Sheet& sheet) {
  const auto [value, bound] = Figures(result, false, objective == "risk");
  if (objective == "risk") {
    sheet.tiles = {{"This plan", value, "risk in the worst bin"}};
    sheet.value_means = fmt::format("No bin of this plan overflows more than {} of the time.", value);
  } else {
    sheet.tiles = {{"This plan", value, objective == "cost" ? "total cost" : "bins"}};
    sheet.value_means =
        fmt::format("This plan {}. Each bin's risk was checked on the data as given.",
                    objective == "cost" ? "costs " + value : "uses " + counted(count_in(result.at("value")), "bin"));
  }
  if (!bound) return;
  sheet.tiles.push_back({"Proved bound", *bound, objective == "bins" ? "no plan has fewer" : "no plan has less"});
  sheet.bound_means =
      objective == "risk"   ? fmt::format("No plan with this many bins has a worst risk below {}.", *bound)
      : objective == "cost" ? fmt::format("No plan that keeps the stated risk costs less than {}.", *bound)
                            : fmt::format("No plan that keeps the stated risk has fewer bins than {}.", *bound);
}

}  // namespace

Sheet packing_sheet(const io::JsonValue& result) {
  const io::JsonValue problem = stated_in(result);
  const std::vector<io::JsonValue> bins = list_at(result.at("solution"), "bins");
  const std::optional<double> risk = risk_in(result);
  const std::string objective = result.find("objective") ? result.at("objective").text() : "bins";
  std::size_t items = 0;
  double worst = 0;
  for (const io::JsonValue& bin : bins) {
    items += bin.at("items").size();
    worst = std::max(worst, bin.at("overflow").number());
  }
  const std::string worst_risk = percent(worst, report::Round::up);
  Sheet sheet{.subject = "Capacity plan",
              .headline = fmt::format("{} in {}", counted(items, "item"), counted(bins.size(), "bin")),
              .lead = fmt::format("No bin is over its capacity more than {} of the time.", worst_risk),
              .assumes = packing_assumes(problem)};
  if (const double headroom = number_at(result, "headroom").value_or(0); headroom > 0) {
    sheet.lead += fmt::format(" The plan keeps {} of each capacity free, in case loads drift.", percent(headroom));
  }
  state_claims(result, objective, sheet);
  if (risk) sheet.tiles.push_back({"Risk in the worst bin", worst_risk, "allowed: " + percent(*risk)});
  if (const std::optional<io::JsonValue> test = result.find("backtest")) {
    sheet.tiles.push_back({"Backtest", percent(test->at("mean_overflow").number()), "overflow on other data"});
  }
  if (const std::optional<io::JsonValue> moves = result.at("solution").find("moves")) {
    sheet.tiles.push_back({"Moves", std::to_string(moves->size()), "from today's placement"});
  }
  sheet.body = section("Backtest", backtest_in(result, risk, bins.size())) +
               section("What a lower risk costs", trade_off_in(result, objective == "cost")) +
               section("Each bin against its capacity", bin_table(result, risk)) +
               section("Changes", moves_in(result)) + section("Headroom", calibration_in(result));
  if (!result.find("backtest")) sheet.assumes += " This plan has not been backtested on later data.";
  return sheet;
}

}  // namespace lecam::pages
