#include "report/route_summary.hpp"

#include <fmt/core.h>

#include "report/selection_summary.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"
#include "utility/trip.hpp"

namespace lecam::report {
namespace {

std::string nodes_in_words(const utility::Trip& trip, const Set& path, std::string_view title) {
  std::vector<std::string> names;
  for (const int node : trip.nodes_along(path)) names.emplace_back(trip.network.nodes.all()[node]);
  std::string text = fmt::format("\n{}, of {}:\n{}", title, counted(path.size(), "edge"), listing(names, " > "));
  if (path.empty() || path.size() > 12) return text;
  names.clear();
  for (const int edge : path) names.push_back(trip.network.edges[edge].id);
  return text + "  by" + listing(names, ", ").substr(1);
}

std::string goal_in_brief(const Goal& goal) {
  if (const auto* deadline = std::get_if<Deadline>(&goal)) return "by " + amount(deadline->time);
  const auto* confidence = std::get_if<Confidence>(&goal);
  return confidence != nullptr ? percent(confidence->level) + " sure" : "utility";
}

}  // namespace

std::string summary(const Route& problem, const Result<Selection>& result, bool aligned) {
  const utility::Trip trip(problem);
  const Set best = trip.network.ids.require_items(result.solution->items);
  const Set usual = *trip.least_mean_path();
  std::vector<Contender> rows = {{"this path", utility::sizes_at(trip.network.sizes, best)}};
  std::string text =
      nodes_in_words(trip, best, usual == best ? "The path, which is also the least-mean path" : "The path");
  if (usual != best) {
    text += nodes_in_words(trip, usual, "The least-mean path");
    rows.push_back({"least-mean path", utility::sizes_at(trip.network.sizes, usual)});
  }
  text += comparison(problem.goal, result.value, rows) + worth_in_words(problem.goal, result, "path");
  return text + (aligned ? replay_in_words(problem.goal, rows[0].sizes, result.value) : "");
}

std::string summary(const Route& problem, const Evaluation<Selection>& evaluation) {
  const detail::NetworkData& network = problem.network.data();
  const Set edges = network.ids.require_items(evaluation.solution.items);
  return comparison(problem.goal, evaluation.value,
                    std::vector<Contender>{{"this path", utility::sizes_at(network.sizes, edges)}}) +
         worth_in_words(problem.goal, evaluation.value);
}

std::string summary(std::span<const Route> queries, std::span<const Result<Selection>> results) {
  constexpr std::string_view row = "{:>12} {:>12} {:>12} {:>11} {:>11} {:>6}  {}\n";
  std::string table = "\n" + fmt::format(row, "from", "to", "goal", "value", "bound", "edges", "status");
  for (std::size_t k = 0; k < queries.size(); ++k) {
    const Result<Selection>& result = results[k];
    const Goal& goal = queries[k].goal;
    table += fmt::format(row, printable(queries[k].source), printable(queries[k].target), goal_in_brief(goal),
                         result.solution ? value_figure(goal, result.value) : "",
                         result.solution ? bound_figure(goal, result.bound) : "",
                         result.solution ? std::to_string(result.solution->items.size()) : "", name_of(result.status));
  }
  return table + "\n";
}

}  // namespace lecam::report
