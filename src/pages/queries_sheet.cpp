#include "pages/queries_sheet.hpp"

#include <set>

#include "io/selection_files.hpp"
#include "pages/map_view.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::pages {

Sheet queries_sheet(const io::JsonValue& result, const std::optional<Map>& map) {
  constexpr std::size_t most_pins = 12;
  const std::vector<io::JsonValue> queries = list_at(result, "results");
  Grid grid({{"From", "text"},
             {"To", "text"},
             {"Goal", "text"},
             {"Value"},
             {"Bound"},
             {"Chance to be on time", "wide"},
             {"Steps"},
             {"", "text"}});
  std::vector<EdgeEnds> used;
  std::set<std::string> ends;
  std::size_t solved = 0;
  for (const io::JsonValue& query : queries) {
    const Goal goal = io::read_goal(query);
    const auto* deadline = std::get_if<Deadline>(&goal);
    const auto* confidence = std::get_if<Confidence>(&goal);
    std::vector<Html> cells = {name(query.at("source").name()), name(query.at("target").name()),
                               deadline != nullptr     ? "within " + measured(result, report::amount(deadline->time))
                               : confidence != nullptr ? report::percent(confidence->level) + " sure"
                                                       : "utility"};
    if (const std::optional<io::JsonValue> solution = query.find("solution")) {
      const auto [value, bound] = Figures(query, goal);
      const std::vector<std::string> ids = solution->at("items").names();
      cells.insert(cells.end(), {value, bound.value_or(""),
                                 deadline != nullptr ? track(bar(query.at("value").number(), "ours")) : Html(),
                                 std::to_string(ids.size())});
      for (const std::string& id : ids) {
        if (map && map->edges.contains(id)) used.push_back(map->edges.at(id));
      }
      ends.insert({query.at("source").name(), query.at("target").name()});
      ++solved;
    }
    cells.resize(7);
    cells.emplace_back(query.find("reason") ? query.at("reason").text() : "");
    grid.add(cells);
  }
  Sheet sheet{.subject = "Routes",
              .headline = fmt::format("Routes for {} of {}", solved, counted(queries.size(), "trip")),
              .lead = "Each is the most reliable route that was found for its goal.",
              .body = section("The trips", grid.html()),
              .value_means =
                  "What the route achieves at least: its chance to be on time, the time that it is sure of, or its "
                  "expected utility.",
              .bound_means = "No route that is chosen in advance does better on that trip.",
              .assumes = std::string(independence)};
  if (!used.empty()) {
    MapView view(*map);
    view.draw(used, "curve ours");
    if (ends.size() > most_pins) ends.clear();
    for (const std::string& node : ends) view.pin(node, node);
    sheet.body += section("Map", view.html(key("ours", "The routes")));
  }
  return sheet;
}

}  // namespace lecam::pages
