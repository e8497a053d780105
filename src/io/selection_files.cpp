#include "io/selection_files.hpp"

#include <array>
#include <utility>

#include "io/columns.hpp"
#include "io/csv_cell.hpp"
#include "io/json_checks.hpp"
#include "lecam/error.hpp"
#include "utility/payoff.hpp"

namespace lecam::io {
namespace {

Utility read_utility(const JsonValue& value) {
  value.allow_only({"points"});
  const JsonValue points = value.at("points");
  Utility utility;
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (points[k].size() != 2) points[k].fail("a point is a total and its utility, such as [30, 1]");
    utility.points.emplace_back(points[k][0].number(), points[k][1].number());
  }
  return utility;
}

}  // namespace

void allow_goal_and(const JsonValue& problem, std::vector<std::string_view> keys) {
  keys.insert(keys.end(), {"format", "problem", "items", "deadline", "utility", "confidence"});
  problem.allow_only(keys);
}

Goal read_goal(const JsonValue& problem) {
  std::vector<Goal> goals;
  if (const auto deadline = problem.find("deadline")) goals.emplace_back(Deadline{deadline->number()});
  if (const auto utility = problem.find("utility")) goals.emplace_back(read_utility(*utility));
  if (const auto confidence = problem.find("confidence")) goals.emplace_back(Confidence{confidence->number()});
  if (goals.size() != 1) problem.fail(R"(state exactly one goal: "deadline", "utility" or "confidence")");
  constexpr std::array keys = {"deadline", "utility", "confidence"};  // in the order of Goal's alternatives
  checked_at(problem.at(keys.at(goals[0].index())), [&] { utility::validate(goals[0]); });
  return goals[0];
}

void write_goal(JsonWriter& out, const Goal& goal) {
  if (const auto* deadline = std::get_if<Deadline>(&goal)) out.key("deadline").number(deadline->time);
  if (const auto* confidence = std::get_if<Confidence>(&goal)) out.key("confidence").number(confidence->level);
  if (const auto* utility = std::get_if<Utility>(&goal)) {
    out.key("utility").open_object().key("points").open_list();
    for (const auto& [total, worth] : utility->points) out.open_list().number(total).number(worth).close();
    out.close().close();
  }
}

std::vector<Edge> read_edges(const JsonValue& problem, const Watch& watch) {
  const JsonValue items = problem.at("items");
  require_distinct_ids(items, watch);
  std::vector<Edge> edges;
  for (std::size_t k = 0; k < items.size(); ++k) {
    watch.throw_if_overdue();
    const JsonValue item = items[k];
    item.allow_only({"id", "from", "to", "size"});
    edges.push_back({item.at("id").name(), item.at("from").name(), item.at("to").name(), read_size(item.at("size"))});
  }
  return edges;
}

void write_edge(JsonWriter& out, const Edge& edge) {
  out.open_object().key("id").text(edge.id).key("from").text(edge.from).key("to").text(edge.to);
  write_size(out.key("size"), edge.size);
  out.close();
}

Selection read_selection(InputFile file, const Watch& watch) {
  if (JsonValue::is_likely(file)) return {solution_in(JsonValue::parse(file, watch)).at("items").names()};
  Table table(std::move(file), watch);
  const ColumnChoices none;
  const std::size_t id = Columns(table, none).require("id");
  Selection selection;
  while (table.next()) selection.items.emplace_back(without_formula_guard(table.name(id)));
  return selection;
}

std::string selection_csv(const Selection& selection) {
  std::string csv = "id\n";
  for (const std::string& id : selection.items) csv += csv_cell(id) + "\n";
  return csv;
}

}  // namespace lecam::io
