#include "pages/fleet_sections.hpp"

#include <algorithm>
#include <map>

#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::pages {
namespace {

using report::amount;
using report::percent;

Html capacity_of(const io::JsonValue& type, const io::JsonValue& result) {
  const io::JsonValue capacity = type.at("capacity");
  if (!capacity.is_object()) return measured(result, amount(capacity.number()));
  Html text;
  for (const std::string& resource : stated_in(result).at("resources").names()) {
    text += Html::of("{}{} {}", text.empty() ? "" : ", ", name(resource),
                     measured(result, amount(capacity.at(resource).number()), resource));
  }
  return text;
}

}  // namespace

Html bin_types_in(const io::JsonValue& result) {
  std::map<std::string, std::size_t> used;
  for (const io::JsonValue& bin : list_at(result.at("solution"), "bins")) {
    if (bin.find("type") && bin.at("items").size() > 0) ++used[bin.at("type").name()];
  }
  Grid grid({{"Type", "text"}, {"Capacity", "text"}, {"Used"}, {"Available"}, {"Cost of one"}, {"Cost of all"}});
  for (const io::JsonValue& type : list_at(stated_in(result), "bin_types")) {
    const std::size_t count = used[type.at("name").name()];
    const double cost = number_at(type, "cost").value_or(1);
    const std::optional<double> available = number_at(type, "count");
    grid.add({name(type.at("name").name()), capacity_of(type, result), Html::of("<b>{}</b>", count),
              available ? amount(*available) : "any", amount(cost), amount(cost * static_cast<double>(count))});
  }
  return grid.html();
}

Html rules_in(const io::JsonValue& result) {
  constexpr std::size_t most_rules = 200;
  const io::JsonValue problem = stated_in(result);
  Grid grid({{"Rule", "name"}, {"Items", "text"}});
  std::size_t rules = 0;
  const auto add = [&](const Html& rule, const std::vector<std::string>& ids) {
    if (++rules <= most_rules) grid.add({rule, names(ids, 12)});
  };
  for (const io::JsonValue& group : list_at(problem, "apart")) add("In different bins", group.names());
  for (const io::JsonValue& group : list_at(problem, "together")) add("In one bin", group.names());
  if (const std::optional<io::JsonValue> pins = problem.find("pins")) {
    std::map<std::string, std::vector<std::string>> pinned;
    for (const std::string& id : pins->keys()) pinned[pins->at(id).name()].push_back(id);
    for (const auto& [bin, ids] : pinned) add(Html::of("In bin {}", name(bin)), ids);
  }
  return grid.html() + left_out(rules, most_rules, "rule");
}

Html trade_off_in(const io::JsonValue& result, bool costs) {
  const std::vector<io::JsonValue> levels = list_at(result, "trade_off");
  if (levels.empty()) return {};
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
  return paragraph("Each row is a plan of its own. The rest of this page shows the one with the lowest risk.") +
         grid.html();
}

Html moves_in(const io::JsonValue& result) {
  constexpr std::size_t most_moves = 1000;
  const std::vector<io::JsonValue> moves = list_at(result.at("solution"), "moves");
  Grid grid({{"Move", "text"}, {"From", "text"}, {"To", "text"}});
  for (const io::JsonValue& move : std::span(moves).first(std::min(moves.size(), most_moves))) {
    grid.add({name(move.at("item").name()), name(move.at("from").name()), name(move.at("to").name())});
  }
  return grid.html() + left_out(moves.size(), most_moves, "move") + changed_items(result);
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

}  // namespace lecam::pages
