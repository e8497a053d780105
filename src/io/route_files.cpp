#include "io/route_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/csv_cell.hpp"
#include "io/selection_files.hpp"
#include "lecam/error.hpp"
#include "utility/trip.hpp"

namespace lecam::io {
namespace {

void open_problem(JsonWriter& out, const Route& problem) {
  open_file(out, route_kind);
  out.key("directed").flag(problem.network.directed());
  out.key("source").text(problem.source).key("target").text(problem.target);
  write_goal(out, problem.goal);
}

template <class Outcome>
void write_route_result(JsonWriter& out, const Route& problem, const Outcome& outcome) {
  open_selection_result(out, route_kind, outcome);
  const utility::Trip trip(problem);
  Set edges = trip.least_mean_path().value_or(Set{});
  if (const Selection* path = solution_of(outcome)) {
    std::ranges::copy(trip.network.ids.require_items(path->items), std::back_inserter(edges));
  }
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  open_problem(out.key("excerpt"), problem);
  out.key("items").open_list();
  for (const int edge : edges) write_edge(out, trip.network.edges[edge]);
  out.close().close().close();
}

Goal goal_of_row(const Table& table, std::optional<std::size_t> deadline, std::optional<std::size_t> confidence,
                 const std::optional<Goal>& usual, const Scale& scale) {
  const double time = deadline ? table.amount(*deadline, scale) : std::nan("");
  const double level = confidence ? table.share(*confidence) : std::nan("");
  if (!std::isnan(time) && !std::isnan(level))
    table.fail_at_line(table.line(), "give a deadline or a confidence, not both");
  if (!std::isnan(time)) return Deadline{time};
  if (!std::isnan(level)) return Confidence{level};
  if (!usual) table.fail_at_line(table.line(), "the query has no deadline or confidence, and no option gives a goal");
  return *usual;
}

}  // namespace

Route read_route_problem(const JsonValue& problem, const Watch& watch) {
  allow_goal_and(problem, {"source", "target", "directed", "no_through"});
  const std::optional<JsonValue> directed = problem.find("directed");
  const std::optional<JsonValue> closed = problem.find("no_through");
  const bool one_way = !directed || directed->flag();
  std::vector<std::string> no_through = closed ? closed->names() : std::vector<std::string>{};
  std::vector<Edge> edges = read_edges(problem, watch);
  Route route{checked_at(problem, [&] { return Network(std::move(edges), one_way, std::move(no_through)); }),
              problem.at("source").name(), problem.at("target").name(), read_goal(problem)};
  const Names& nodes = route.network.data().nodes;
  checked_at(problem.at("source"), [&] { return nodes.require(route.source, "node"); });
  checked_at(problem.at("target"), [&] { return nodes.require(route.target, "node"); });
  return route;
}

std::vector<Route> read_queries(Table& table, const Network& network, const std::optional<Goal>& usual,
                                const Scale& scale) {
  const ColumnChoices none;
  Columns columns(table, none);
  const std::size_t from = columns.require("from");
  const std::size_t to = columns.require("to");
  const std::optional<std::size_t> deadline = columns.take("deadline");
  const std::optional<std::size_t> confidence = columns.take("confidence");
  columns.finish();
  std::vector<Route> queries;
  while (table.next()) {
    queries.push_back({network, std::string(table.name(from)), std::string(table.name(to)),
                       goal_of_row(table, deadline, confidence, usual, scale)});
    try {
      utility::validate(queries.back().goal);
      static_cast<void>(utility::Trip(queries.back()));
    } catch (const InputError& error) {
      table.fail_at_line(table.line(), error.what());
    }
  }
  return queries;
}

std::string problem_json(const Route& problem) {
  JsonWriter out;
  open_problem(out, problem);
  if (!problem.network.no_through().empty()) out.key("no_through").texts(problem.network.no_through());
  out.key("items").open_list();
  for (const Edge& edge : problem.network.edges()) write_edge(out, edge);
  return out.finish();
}

std::string result_json(const Route& problem, const Result<Selection>& result) {
  JsonWriter out;
  write_route_result(out, problem, result);
  return out.finish();
}

std::string result_json(const Route& problem, const Evaluation<Selection>& evaluation) {
  JsonWriter out;
  write_route_result(out, problem, evaluation);
  return out.finish();
}

std::string results_json(std::span<const Route> queries, std::span<const Result<Selection>> results) {
  JsonWriter out;
  open_file(out, route_kind);
  out.key("results").open_list();
  for (std::size_t k = 0; k < queries.size(); ++k) {
    open_selection_result(out, route_kind, results[k]);
    out.key("source").text(queries[k].source).key("target").text(queries[k].target);
    write_goal(out, queries[k].goal);
    out.close();
  }
  return out.finish();
}

std::string path_csv(const Route& problem, const Selection& path) {
  const detail::NetworkData& network = problem.network.data();
  std::string csv = "id,from,to,mean\n";
  std::string here = problem.source;
  for (const int item : network.ids.require_items(path.items)) {
    const Edge& edge = network.edges[item];
    const bool turned = !network.directed && edge.to == here;
    here = turned ? edge.from : edge.to;
    csv += fmt::format("{},{},{},{:.9g}\n", csv_cell(edge.id), csv_cell(turned ? edge.to : edge.from), csv_cell(here),
                       edge.size.mean());
  }
  return csv;
}

std::string results_csv(std::span<const Route> queries, std::span<const Result<Selection>> results) {
  std::string csv = "from,to,deadline,confidence,status,value,bound,path\n";
  for (std::size_t k = 0; k < queries.size(); ++k) {
    const auto* deadline = std::get_if<Deadline>(&queries[k].goal);
    const auto* confidence = std::get_if<Confidence>(&queries[k].goal);
    const Result<Selection>& result = results[k];
    csv += fmt::format("{},{},{},{},{},", csv_cell(queries[k].source), csv_cell(queries[k].target),
                       deadline != nullptr ? fmt::to_string(deadline->time) : "",
                       confidence != nullptr ? fmt::to_string(confidence->level) : "", name_of(result.status));
    csv += result.solution ? fmt::format("{},{},{}\n", result.value, result.bound,
                                         csv_cell(fmt::to_string(fmt::join(result.solution->items, " "))))
                           : ",,\n";
  }
  return csv;
}

}  // namespace lecam::io
