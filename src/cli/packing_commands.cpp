#include "cli/packing_commands.hpp"

#include <utility>

#include "cli/method.hpp"
#include "io/item_table.hpp"
#include "io/packing_files.hpp"
#include "lecam/error.hpp"
#include "packing/rules.hpp"
#include "report/packing_summary.hpp"
#include "report/scheme_summary.hpp"
#include "text/text.hpp"

namespace lecam::cli {
namespace {

Packing given_packing(const Run& run) {
  const std::string& path = run.arguments().solution;
  return path.empty() ? Packing{} : io::read_packing(run.read(path), run.watch());
}

ExitStatus solve_packing(Run& run, const BinPacking& problem) {
  const Packing start = given_packing(run);
  const Result<Packing> result = solve_as_asked(run.arguments(), problem, run.options(), start);
  const Watch comparison_watch({.time_limit = 0});  // the comparison gets only the grace
  const auto ordinary = [&] { return report::summary(problem, result, comparison_watch); };
  return run.deliver(result,
                     {.json = [&] { return io::result_json(problem, result); },
                      .summary = [&] { return report::with_scheme(problem, result, ordinary); },
                      .exports = {{".csv", [&] { return io::plan_csv(result.solution.value_or(Packing{})); }}}});
}

ExitStatus evaluate_packing(Run& run, const BinPacking& problem) {
  const Packing packing = given_packing(run);
  Evaluation<Packing> evaluation;
  try {
    evaluation = evaluate(problem, packing, run.options());
  } catch (const InputError& error) {
    throw InputError(run.arguments().solution + ": " + error.what());
  }
  return run.deliver(evaluation, {.json = [&] { return io::result_json(problem, evaluation); },
                                  .summary = [&] { return report::summary(problem, evaluation); },
                                  .exports = {{".csv", [&] { return io::plan_csv(evaluation.solution); }}}});
}

BinPacking read_table(Run& run) {
  const Arguments& arguments = run.arguments();
  BinPacking problem{.items = {}, .capacity = arguments.pack.capacity, .risk = arguments.pack.risk};
  packing::validate(problem);
  io::Table table(run.read_table_file(), run.watch());
  io::ItemTable read = io::read_items(table, arguments.columns, arguments.options.threads);
  problem.items = std::move(read.items);
  problem.model = arguments.pack.model.value_or(read.aligned ? Model::both : Model::independent);
  if (problem.model != Model::independent && !read.aligned) {
    table.fail("replaying needs a table that is aligned in time: a wide one, or a long one with a \"time\" column");
  }
  run.describe_input(read.description, table.notes());
  return problem;
}

}  // namespace

ExitStatus pack_table(Run& run) {
  run.allow_exports({".csv"});
  const BinPacking problem = read_table(run);
  run.save_problem([&] { return io::problem_json(problem); });
  return solve_packing(run, problem);
}

ExitStatus run_packing_file(Run& run, io::JsonValue file) {
  run.allow_exports({".csv"});
  const BinPacking problem = io::read_packing_problem(io::JsonValue(std::move(file)), run.watch());  // frees the tree
  run.describe_input("a packing problem of " + counted(problem.items.size(), "item"), {});
  return run.arguments().command == "evaluate" ? evaluate_packing(run, problem) : solve_packing(run, problem);
}

}  // namespace lecam::cli
