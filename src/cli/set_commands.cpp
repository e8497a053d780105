#include "cli/set_commands.hpp"

#include <utility>

#include "cli/method.hpp"
#include "cli/network_input.hpp"
#include "io/item_table.hpp"
#include "io/selection_files.hpp"
#include "io/set_files.hpp"
#include "report/scheme_summary.hpp"
#include "report/set_summary.hpp"

namespace lecam::cli {
namespace {

template <class Problem, class Outcome, class... Details>
ExitStatus deliver_set(Run& run, const Problem& problem, const Outcome& outcome, Details... details) {
  Render summary = [&] { return report::summary(problem, outcome, details...); };
  if constexpr (std::is_same_v<Problem, SetProblem> && std::is_same_v<Outcome, Result<Selection>>) {
    summary = [&, ordinary = summary] { return report::with_scheme(problem, outcome, ordinary); };
  }
  return run.deliver(outcome, {.json = [&] { return io::result_json(problem, outcome); },
                               .summary = summary,
                               .exports = {{".csv", [&] { return io::selection_csv(*io::solution_of(outcome)); }}}});
}

template <class Problem, class... Details>
ExitStatus answer(Run& run, const Problem& problem, Details... details) {
  if (run.arguments().command == "evaluate") return deliver_set(run, problem, evaluate_given(run, problem));
  const Selection start = given_selection(run);
  return deliver_set(run, problem, solve_as_asked(run.arguments(), problem, run.options(), start), details...);
}

}  // namespace

ExitStatus graph_table(Run& run) {
  run.allow_exports({".csv"});
  require_goal(run.arguments());
  io::EdgeList list = read_network(run);
  run.state_unit(list.scale.name());
  const std::string& command = run.arguments().command;
  const std::string_view kind = command == "tree" ? "spanning_tree" : command == "match" ? "matching" : "cut";
  const SetProblem problem = io::problem_on_graph(kind, std::move(list.edges), *goal_in(run.arguments(), list.scale));
  run.save_problem([&] { return io::problem_json(problem); });
  return answer(run, problem, list.aligned);
}

ExitStatus cover_table(Run& run) {
  run.allow_exports({".csv"});
  const Arguments& arguments = run.arguments();
  require_goal(arguments);
  io::Table table(run.read_table_file(), run.watch());
  io::ItemTable read = io::read_items_with_profits(table, arguments.columns, arguments.options.threads);
  run.describe_input(read.description, table.notes());
  run.state_unit(read.scale.name());
  const SetProblem problem{std::move(read.items), Cover{std::move(read.profits), arguments.target_profit},
                           *goal_in(arguments, read.scale)};
  run.save_problem([&] { return io::problem_json(problem); });
  return answer(run, problem, read.aligned);
}

ExitStatus run_set_file(Run& run, io::JsonValue file) {
  run.allow_exports({".csv"});
  const SetProblem problem = io::read_set_problem(io::JsonValue(std::move(file)), run.watch());
  return answer(run, problem, false);
}

ExitStatus run_chance_file(Run& run, io::JsonValue file) {
  run.allow_exports({".csv"});
  const ChanceKnapsack problem = io::read_chance_problem(io::JsonValue(std::move(file)), run.watch());
  return answer(run, problem);
}

}  // namespace lecam::cli
