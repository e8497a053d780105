#include "cli/packing_commands.hpp"

#include <utility>

#include "cli/fleet_input.hpp"
#include "cli/method.hpp"
#include "fleet/terms.hpp"
#include "io/fleet_results.hpp"
#include "io/fleet_tables.hpp"
#include "lecam/error.hpp"
#include "report/fleet_summary.hpp"
#include "report/packing_summary.hpp"
#include "report/scheme_summary.hpp"

namespace lecam::cli {
namespace {

Packing given_packing(const Run& run) {
  const std::string& path = run.arguments().solution;
  return path.empty() ? Packing{} : io::read_packing(run.read(path), run.watch());
}

Placement given_placement(const Run& run) {
  const std::string& path = run.arguments().solution;
  return path.empty() ? Placement{} : io::read_placement(run.read(path), run.watch());
}

io::Remarks warn_of_samples(Run& run, const Fleet& problem, const io::Units& units) {
  io::Remarks remarks{.warnings = sample_warnings(problem), .units = units};
  for (const std::string& warning : remarks.warnings) run.add_notes({"Warning: " + warning});
  return remarks;
}

ExitStatus solve_packing(Run& run, const BinPacking& problem, const io::Units& units) {
  const io::Remarks remarks = warn_of_samples(run, fleet::as_fleet(problem), units);
  const Packing start = given_packing(run);
  const Result<Packing> result = solve_as_asked(run.arguments(), problem, run.options(), start);
  const Watch comparison_watch({.time_limit = 0});  // the comparison gets only the grace
  const auto ordinary = [&] { return report::summary(problem, result, comparison_watch); };
  return run.deliver(result,
                     {.json = [&] { return io::result_json(problem, result, remarks); },
                      .summary = [&] { return report::with_scheme(problem, result, ordinary); },
                      .exports = {{".csv", [&] { return io::plan_csv(result.solution.value_or(Packing{})); }}}});
}

ExitStatus evaluate_packing(Run& run, const BinPacking& problem) {
  const Packing packing = given_packing(run);
  const Evaluation<Packing> evaluation = evaluate_as_asked(run.arguments(), problem, packing, run.options());
  return run.deliver(evaluation, {.json = [&] { return io::result_json(problem, evaluation); },
                                  .summary = [&] { return report::summary(problem, evaluation); },
                                  .exports = {{".csv", [&] { return io::plan_csv(evaluation.solution); }}}});
}

ExitStatus solve_fleet(Run& run, const io::FleetProblem& problem, const io::Units& units) {
  const Arguments& arguments = run.arguments();
  if (arguments.scheme) {
    throw InputError(
        "--method poisson packs one resource into equal bins at one risk: the paper's scheme knows no bin types, "
        "rules, moves, headroom or backtests");
  }
  const io::Remarks remarks = warn_of_samples(run, problem.fleet, units);
  const bool start_is_today = arguments.pack.current.empty() && arguments.pack.stated.max_moves;
  const Placement start = start_is_today ? Placement{} : given_placement(run);
  const std::vector<double> risks = problem.risks.empty() ? std::vector{problem.fleet.risk} : problem.risks;
  const std::vector<Result<Placement>> results = problem.risks.empty()
                                                     ? std::vector{solve(problem.fleet, run.options(), start)}
                                                     : trade_off(problem.fleet, risks, run.options(), start);
  // The lowest risk that has a solution, or else the highest.
  const auto rank = [&](std::size_t k) { return results[k].solution ? risks[k] : 3 - risks[k]; };
  std::size_t shown = 0;
  for (std::size_t k = 1; k < risks.size(); ++k) shown = rank(k) < rank(shown) ? k : shown;
  const Result<Placement>& result = results[shown];
  const auto summary = [&] {
    Fleet at_risk = problem.fleet;
    at_risk.risk = risks[shown];
    return report::summary(at_risk, result) +
           (problem.risks.empty() ? "" : report::trade_off_table(at_risk, risks, results));
  };
  return run.deliver(result,
                     {.json = [&] { return io::result_json(problem, results, shown, remarks); },
                      .summary = summary,
                      .exports = {{".csv", [&] { return io::plan_csv(problem.fleet, result.solution.value()); }}}});
}

bool is_plain_packing(const io::FleetProblem& problem) {
  const Fleet& fleet = problem.fleet;
  return fleet::is_plain(fleet) && fleet.bin_types[0].name.empty() && fleet.resources == Fleet{}.resources &&
         problem.risks.empty() && fleet.headroom == 0 && !fleet.calibrate && fleet.holdout == 0;
}

}  // namespace

ExitStatus pack_table(Run& run) {
  run.allow_exports({".csv"});
  const PackArguments& asked = run.arguments().pack;
  if (asked.capacities.empty() && asked.bin_types.empty()) throw InputError("--capacity is required, or --bin-types");
  if (asked.risks.empty() && !asked.stated.bins) throw InputError("--risk is required, or --bins");
  Loads loads = read_loads(run, run.read(run.arguments().input));
  const io::Units units = loads.units();
  const io::FleetProblem problem = stated_fleet(run, std::move(loads));
  run.save_problem([&] { return io::problem_json(problem); });
  if (!is_plain_packing(problem)) return solve_fleet(run, problem, units);
  return solve_packing(run, fleet::one_resource(problem.fleet, 0, problem.fleet.bin_types[0].capacities[0]), units);
}

ExitStatus run_packing_file(Run& run, io::JsonValue file) {
  run.allow_exports({".csv"});
  const bool evaluates = run.arguments().command == "evaluate";
  const bool replay = run.arguments().pack.replay;
  const bool plain = !replay && !io::needs_fleet(file);
  const io::FleetProblem problem = io::read_fleet(io::JsonValue(std::move(file)), run.watch());  // frees the tree
  if (!plain)
    return evaluates ? evaluate_fleet(run, problem, given_placement(run), replay, {}) : solve_fleet(run, problem, {});
  const BinPacking packing = fleet::one_resource(problem.fleet, 0, problem.fleet.bin_types[0].capacities[0]);
  return evaluates ? evaluate_packing(run, packing) : solve_packing(run, packing, {});
}

ExitStatus evaluate_fleet(Run& run, const io::FleetProblem& problem, const Placement& placement, bool replay,
                          const io::Units& units) {
  const io::Remarks remarks = warn_of_samples(run, problem.fleet, units);
  Evaluation<Placement> evaluation = evaluate_as_asked(run.arguments(), problem.fleet, placement, run.options());
  if (replay && !evaluation.solution.backtest)
    evaluation.solution.backtest = backtest(problem.fleet, placement, run.options());
  return run.deliver(evaluation,
                     {.json = [&] { return io::result_json(problem, evaluation, remarks); },
                      .summary = [&] { return report::summary(problem.fleet, evaluation); },
                      .exports = {{".csv", [&] { return io::plan_csv(problem.fleet, evaluation.solution); }}}});
}

}  // namespace lecam::cli
