#include "pages/selection_sheet.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <set>

#include "io/route_files.hpp"
#include "io/selection_files.hpp"
#include "io/set_files.hpp"
#include "pages/comparison.hpp"
#include "report/selection_summary.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::pages {
namespace {

constexpr std::size_t most_item_rows = 500;

std::string noun_of(const io::JsonValue& kind) {
  if (kind.is_text(io::route_kind)) return "route";
  constexpr std::array<const char*, io::set_kinds.size()> nouns = {"tree",      "matching",  "cut",
                                                                   "selection", "selection", "selection"};
  return nouns.at(kind.one_of({io::set_kinds.begin(), io::set_kinds.end()}));
}

Html item_table(const Choice& choice) {
  Grid grid(
      {{"Item", "text"}, {"From", "text"}, {"To", "text"}, {"Profit"}, {"Average"}, {"19 in 20 within"}, {"", "wide"}});
  const std::size_t shown = std::min(choice.ids.size(), most_item_rows);
  std::vector<double> highs;
  double scale = 0;
  for (std::size_t k = 0; k < shown; ++k) {
    if (std::isfinite(highs.emplace_back(choice.sizes[k].quantile(0.95)))) scale = std::max(scale, highs[k]);
  }
  for (std::size_t k = 0; k < shown; ++k) {
    const double mean = choice.sizes[k].mean();
    const auto end = [&](std::size_t which) {
      return k < choice.ends.size() ? name(choice.ends[k].at(which)) : Html();
    };
    grid.add({name(choice.ids[k]), end(0), end(1), k < choice.profits.size() ? report::amount(choice.profits[k]) : "",
              std::isinf(mean) ? "infinite" : roughly(mean), roughly(highs[k]),
              track(bar(highs[k] / scale, "light") + bar(mean / scale, "ours"))});
  }
  Html table = grid.html() + left_out(choice.ids.size(), shown, "item");
  if (shown <= 15) return table;
  return Html::of("<details><summary>Show {} with their sizes</summary>{}</details>", counted(shown, "item"), table);
}

Html listed(const Choice& choice, bool is_route) {
  if (!is_route)
    return choice.ids.size() > 15 ? Html::of("<div class=\"list\">{}</div>", names(choice.ids, 120)) : Html();
  std::vector<std::string> nodes;
  for (const EdgeEnds& ends : choice.ends) {
    if (nodes.empty()) nodes.push_back(ends[0]);
    nodes.push_back(ends[1]);
  }
  return nodes.empty() ? Html() : Html::of("<div class=\"list\">{}</div>", names(nodes, 120, " → "));
}

Html choices_on(const Map& map, const io::JsonValue& problem, const Choice& chosen, const std::optional<Choice>& usual,
                const std::vector<Rival>& rivals) {
  if (chosen.ends.empty()) return {};
  MapView view(map);
  if (!problem.find("source")) {
    std::vector<EdgeEnds> all;
    for (const io::JsonValue& item : list_at(problem, "items"))
      all.push_back({item.at("from").name(), item.at("to").name()});
    view.draw(all, "streets");
  }
  if (rivals.size() > 1) view.draw(usual->ends, "curve usual");
  view.draw(chosen.ends, "curve ours");
  if (problem.find("source")) {
    view.pin(problem.at("source").name(), "From " + problem.at("source").name());
    view.pin(problem.at("target").name(), "To " + problem.at("target").name());
  }
  Html keys;
  for (const Rival& rival : rivals) keys += key(rival.style, rival.label + (keys.empty() ? "" : ", where it differs"));
  return view.html(keys);
}

/// A result does not say whether its samples are aligned in time, so this is shown on that condition.
Html replay_of(const Goal& goal, const Choice& chosen, double value) {
  std::string text = report::replay_in_words(goal, chosen.sizes, value);
  std::ranges::replace(text, '\n', ' ');
  const std::string_view alarm = "Warning: ";
  const std::size_t found = text.find(alarm);
  if (found == std::string::npos) return {};
  return warning(
      Html::of("<b>If the samples of all items were taken at the same moments, take care.</b> {}That is because {}",
               text.substr(0, found), text.substr(found + alarm.size())));
}

/// The headline, the first two tiles, and what they mean.
Sheet claims(const io::JsonValue& result, const Goal& goal, const std::string& noun) {
  const auto [value, bound] = Figures(result, goal);
  Sheet sheet{.subject = noun, .assumes = std::string(independence)};
  sheet.subject[0] = static_cast<char>(std::toupper(noun[0]));
  std::string aim = "expected utility";
  std::string limit = "does better than " + bound.value_or("");
  if (const auto* deadline = std::get_if<Deadline>(&goal)) {
    const std::string time = measured(result, report::amount(deadline->time));
    aim = "chance to be within " + time;
    sheet.headline = fmt::format("{} likely to meet the deadline of {}", value, time);
    sheet.value_means = fmt::format("This {} meets the deadline at least {} of the time.", noun, value);
  } else if (const auto* confidence = std::get_if<Confidence>(&goal)) {
    const std::string level = report::percent(confidence->level);
    aim = level + " sure within this";
    limit = fmt::format("is {} sure in less than {}", level, measured(result, bound.value_or("")));
    sheet.headline = fmt::format("{} sure to be done within {}", level, measured(result, value));
    sheet.value_means =
        fmt::format("This {} takes at most {}, at least {} of the time.", noun, measured(result, value), level);
  } else {
    sheet.headline = "An expected utility of " + value;
    sheet.value_means = fmt::format("Averaged over all that can happen, this {} is worth at least {}.", noun, value);
  }
  sheet.tiles = {{"This " + noun, value, aim}};
  if (bound) {
    sheet.tiles.push_back({"Proved bound", *bound, as_stated(result, "no " + noun + " does better")});
    sheet.bound_means = fmt::format("No {} that is chosen in advance {}.", noun, limit);
  }
  return sheet;
}

}  // namespace

Sheet selection_sheet(const io::JsonValue& result, const std::optional<Map>& map) {
  const io::JsonValue problem = stated_in(result);
  const std::string noun = noun_of(result.at("problem"));
  const bool is_route = noun == "route";
  Goal goal = io::read_goal(problem);
  if (std::holds_alternative<Deadline>(goal)) goal = Deadline{limit_in(result, "deadline")};
  const Choice chosen = choice_of(result, result.at("solution").at("items").names());
  const std::optional<Choice> usual = least_mean_choice(result);
  const bool differs =
      usual && std::set(usual->ids.begin(), usual->ids.end()) != std::set(chosen.ids.begin(), chosen.ids.end());

  Sheet sheet = claims(result, goal, noun);
  std::vector<Rival> rivals = {{"This " + noun, chosen, goal, "ours"}};
  rivals[0].figure = sheet.tiles[0].figure;
  sheet.lead = is_route
                   ? Html::of("From {} to {}, in {}. ", name(problem.at("source").name()),
                              name(problem.at("target").name()), counted(chosen.ids.size(), "step"))
                   : Html::of("It has {} of the {}. ", chosen.ids.size(), counted(problem.at("items").size(), "item"));
  const std::string usual_name = is_route ? "Quickest on average" : "Least on average";
  if (differs) {
    rivals.emplace_back(usual_name, *usual, goal, "usual");
    sheet.tiles.push_back({usual_name, rivals[1].figure, "the usual choice, by the same measure"});
    sheet.lead += Html::of("Going by averages alone would pick another {}, which gets {}.", noun, rivals[1].figure);
  } else if (usual) {
    sheet.lead += Html::of("It is also the {} that averages alone would pick.", noun);
  }
  sheet.body = replay_of(goal, chosen, result.at("value").number()) +
               section(is_route ? "How long it takes" : "What it adds up to",
                       compared(rivals, goal, "deadline", axis_title(result, is_route ? "Travel time" : "Total")));
  if (map) sheet.body += section("Map", choices_on(*map, problem, chosen, usual, rivals));
  sheet.body += section("The " + noun, listed(chosen, is_route) + item_table(chosen));
  return sheet;
}

Sheet chance_sheet(const io::JsonValue& result) {
  const Deadline capacity{limit_in(result, "capacity")};
  const std::string risk = report::percent(limit_in(result, "risk"));
  const Choice chosen = choice_of(result, result.at("solution").at("items").names());
  const std::vector<Rival> rivals = {{"This selection", chosen, capacity, "ours"}};
  const auto [value, bound] = Figures(result, true, false);
  Sheet sheet{
      .subject = "Selection",
      .headline = fmt::format("A profit of {} from {}", value, counted(chosen.ids.size(), "item")),
      .lead = fmt::format("Together they may exceed the capacity of {} at most {} of the time.",
                          measured(result, report::amount(capacity.time)), risk),
      .tiles = {{"This selection", value, "total profit"}},
      .body = section("What it adds up to", compared(rivals, capacity, "capacity", axis_title(result, "Total size"))) +
              section("The selection", listed(chosen, false) + item_table(chosen)),
      .value_means = fmt::format("The chosen items have a profit of {}.", value),
      .assumes = std::string(independence)};
  if (bound) {
    sheet.tiles.push_back({"Proved bound", *bound, as_stated(result, "no selection earns more")});
    sheet.bound_means = fmt::format("No selection that keeps the stated risk has a profit above {}.", *bound);
  }
  sheet.tiles.push_back({"Risk of overflow", report::percent(std::max(0.0, 1 - rivals[0].worth)), "allowed: " + risk});
  return sheet;
}

}  // namespace lecam::pages
