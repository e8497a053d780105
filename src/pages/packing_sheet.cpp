#include "pages/packing_sheet.hpp"

#include <algorithm>
#include <array>

#include "pages/backtest_sections.hpp"
#include "pages/bin_table.hpp"
#include "pages/fleet_sections.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::pages {
namespace {

using report::percent;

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
  sheet.tiles.push_back({"Proved bound", *bound,
                         as_stated(result, objective == "bins"   ? "no plan has fewer"
                                           : objective == "cost" ? "no plan costs less"
                                                                 : "no plan has less")});
  sheet.bound_means =
      objective == "risk"   ? fmt::format("No plan with this many bins has a worst risk below {}.", *bound)
      : objective == "cost" ? fmt::format("No plan that keeps the stated risk costs less than {}.", *bound)
                            : fmt::format("No plan that keeps the stated risk has fewer bins than {}.", *bound);
  const io::JsonValue problem = stated_in(result);
  if (std::ranges::any_of(std::array{"apart", "together", "pins", "max_moves"},
                          [&](const char* rule) { return problem.find(rule).has_value(); })) {
    sheet.bound_means += " That is among the plans that keep the rules and any limit on moves.";
  }
}

}  // namespace

Sheet packing_sheet(const io::JsonValue& result) {
  const io::JsonValue problem = stated_in(result);
  const std::vector<io::JsonValue> bins = list_at(result.at("solution"), "bins");
  const std::optional<double> risk = risk_in(result);
  const std::string objective = result.find("objective") ? result.at("objective").text() : "bins";
  std::size_t items = 0;
  std::size_t used = 0;
  double worst = 0;
  for (const io::JsonValue& bin : bins) {
    used += bin.at("items").size() > 0 ? 1 : 0;
    items += bin.at("items").size();
    worst = std::max(worst, bin.at("overflow").number());
  }
  const std::string worst_risk = percent(worst, report::Round::up);
  Sheet sheet{.subject = "Capacity plan",
              .headline = fmt::format("{} in {}", counted(items, "item"), counted(used, "bin")),
              .lead = fmt::format("On {}, no bin is over {} more than {} of the time.",
                                  problem.find("holdout") ? "the data that the plan was made from" : "these data",
                                  list_at(problem, "resources").size() > 1 ? "any of its capacities"
                                  : result.find("relaxed")                 ? "the relaxed capacity"
                                                                           : "its capacity",
                                  worst_risk),
              .assumes = packing_assumes(problem)};
  if (const double headroom = number_at(result, "headroom").value_or(0); headroom > 0) {
    sheet.lead += fmt::format(" The plan keeps {} of each capacity free, in case loads drift.", percent(headroom));
  }
  state_claims(result, objective, sheet);
  if (risk) sheet.tiles.push_back({"Risk in the worst bin", worst_risk, "allowed: " + percent(*risk)});
  if (const std::optional<io::JsonValue> test = result.find("backtest")) {
    sheet.tiles.push_back({"Backtest", percent(test->at("mean_overflow").number()),
                           problem.find("holdout") ? "overflow on later data" : "overflow, on average"});
  }
  if (const std::optional<io::JsonValue> moves = result.at("solution").find("moves")) {
    const std::optional<double> most = number_at(problem, "max_moves");
    sheet.tiles.push_back({"Moves", std::to_string(moves->size()),
                           most ? "allowed: " + report::amount(*most) : "from today's placement"});
  }
  sheet.body = section("What a lower risk costs", trade_off_in(result, objective == "cost")) +
               section("Types of bin", bin_types_in(result)) + section("Backtest", backtest_in(result, risk, used)) +
               section("Headroom", calibration_in(result, risk)) + section("Changes", moves_in(result)) +
               section("Each bin against its capacity", bin_table(result, risk)) + section("Rules", rules_in(result));
  if (!result.find("backtest")) sheet.assumes += " This plan has not been backtested on later data.";
  return sheet;
}

}  // namespace lecam::pages
