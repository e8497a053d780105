#include "cli/route_commands.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

#include "cli/method.hpp"
#include "cli/network_input.hpp"
#include "io/map_layer.hpp"
#include "io/route_files.hpp"
#include "report/route_summary.hpp"
#include "report/scheme_summary.hpp"
#include "search/parallel.hpp"

namespace lecam::cli {
namespace {

std::optional<io::MapLayer> read_map(Run& run) {
  const std::string& path = run.arguments().route.nodes;
  if (!run.exports(".geojson")) return std::nullopt;
  if (path.empty()) throw InputError("a map layer needs both --nodes FILE and -o FILE.geojson");
  io::MapLayer map(run.read(path), run.watch());
  run.add_notes(map.notes());
  return map;
}

ExitStatus solve_route(Run& run, const Route& problem, bool aligned, const std::optional<io::MapLayer>& map) {
  const Selection start = given_selection(run);
  const Result<Selection> result = solve_as_asked(run.arguments(), problem, run.options(false), start);
  const auto ordinary = [&] { return report::summary(problem, result, aligned); };
  return run.deliver(result, {.json = [&] { return io::result_json(problem, result); },
                              .summary = [&] { return report::with_scheme(problem, result, ordinary); },
                              .exports = {{".csv", [&] { return io::path_csv(problem, *result.solution); }},
                                          {".geojson", [&] { return map->geojson({&problem, 1}, {&result, 1}); }}}});
}

/// A stated time limit is for the whole run, and no query may take more than a few shares of what is left.
std::vector<Result<Selection>> answer_all(Run& run, std::span<const Route> queries) {
  const Arguments& arguments = run.arguments();
  if (arguments.scheme && arguments.scheme->relax) throw InputError("--relax is for one query at a time");
  const double shares = 4.0 * thread_count(arguments.options.threads);
  std::vector<Result<Selection>> results(queries.size());
  std::atomic<std::size_t> waiting = queries.size();
  const Watch unlimited({.time_limit = HUGE_VAL, .stop = arguments.options.stop});
  const Watch& watch = arguments.time_limit_stated ? run.watch() : unlimited;
  parallel_for(queries.size(), arguments.options.threads, [&](std::size_t k) {
    Options options = arguments.options;
    options.threads = std::max(1, thread_count(options.threads) / static_cast<int>(queries.size()));
    const double share = std::min(1.0, shares / static_cast<double>(waiting--));
    if (arguments.time_limit_stated) options.time_limit = share * std::max(0.0, options.time_limit - watch.seconds());
    if (watch.expired() && watch.overdue()) {
      results[k] = {.status = *watch.cause(), .bound = std::nan(""), .reason = "stopped before this query"};
    } else {
      results[k] = solve_as_asked(arguments, queries[k], options);
    }
  });
  return results;
}

/// The least satisfying of them.
Status status_of_all(std::span<const Result<Selection>> results) {
  Status worst = Status::optimal;
  for (const Result<Selection>& result : results) {
    if (result.status != Status::infeasible && worst != Status::interrupted) {
      worst = result.status == Status::interrupted ? result.status : std::max(worst, result.status);
    }
  }
  return worst;
}

ExitStatus solve_queries(Run& run, const Network& network, const io::Scale& scale,
                         const std::optional<io::MapLayer>& map) {
  io::Table table(run.read(run.arguments().route.queries), run.watch());
  const std::vector<Route> queries = io::read_queries(table, network, goal_in(run.arguments(), scale), scale);
  run.add_notes(table.notes());
  const std::vector<Result<Selection>> results = answer_all(run, queries);
  return run.deliver(status_of_all(results), true, "",
                     {.json = [&] { return io::results_json(queries, results); },
                      .summary = [&] { return report::summary(queries, results); },
                      .exports = {{".csv", [&] { return io::results_csv(queries, results); }},
                                  {".geojson", [&] { return map->geojson(queries, results); }}}});
}

}  // namespace

ExitStatus route_table(Run& run) {
  run.allow_exports({".csv", ".geojson"});
  const RouteArguments& asked = run.arguments().route;
  if (asked.queries.empty()) {
    if (!asked.source || !asked.target) throw InputError("state --from and --to, or --queries FILE");
    require_goal(run.arguments());
  }
  const auto& [network, list] = run.roads();
  const std::optional<io::MapLayer> map = read_map(run);
  if (!asked.queries.empty()) return solve_queries(run, network, list.scale, map);
  const Route problem{network, *asked.source, *asked.target, *goal_in(run.arguments(), list.scale)};
  run.save_problem([&] { return io::problem_json(problem); });
  return solve_route(run, problem, list.aligned, map);
}

ExitStatus run_route_file(Run& run, io::JsonValue file) {
  run.allow_exports({".csv"});
  const Route problem = io::read_route_problem(io::JsonValue(std::move(file)), run.watch());
  if (run.arguments().command != "evaluate") return solve_route(run, problem, false, std::nullopt);
  const Evaluation<Selection> evaluation = evaluate_given(run, problem);
  return run.deliver(evaluation, {.json = [&] { return io::result_json(problem, evaluation); },
                                  .summary = [&] { return report::summary(problem, evaluation); },
                                  .exports = {{".csv", [&] { return io::path_csv(problem, evaluation.solution); }}}});
}

}  // namespace lecam::cli
