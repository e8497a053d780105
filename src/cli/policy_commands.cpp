#include "cli/policy_commands.hpp"

#include <cmath>
#include <iostream>
#include <utility>

#include "adaptive/fluid_bound.hpp"
#include "adaptive/greedy.hpp"
#include "adaptive/policy_search.hpp"
#include "cli/method.hpp"
#include "io/common_json.hpp"
#include "io/job_table.hpp"
#include "io/policy_dialogue.hpp"
#include "io/policy_files.hpp"
#include "report/policy_summary.hpp"

namespace lecam::cli {
namespace {

ExitStatus solve_for_policy(Run& run, const io::PolicyProblem& problem, const adaptive::Task& task) {
  if (!run.arguments().solution.empty()) {
    throw InputError(
        "a policy belongs to the problem in its result, and is neither evaluated on another nor started from; "
        "`lecam simulate RESULT.json` checks one");
  }
  io::Yardsticks yardsticks{adaptive::greedy_profit(task, Watch({.time_limit = run.options().time_limit / 20})), {}};
  if (task.rule == adaptive::Rule::select) yardsticks.prophet_bound = adaptive::fluid_bound(task);
  const auto by_scheme = [&](const auto& stated) { return solve_as_asked(run.arguments(), stated, run.options()); };
  const Result<Policy> result =
      run.arguments().scheme ? std::visit(by_scheme, problem) : adaptive::search_policy(task, run.options());
  return run.deliver(result, {.json = [&] { return io::result_json(result, yardsticks); },
                              .summary = [&] { return report::summary(result, yardsticks); },
                              .exports = {}});
}

}  // namespace

ExitStatus policy_table(Run& run) {
  run.allow_exports({});
  const PolicyArguments& asked = run.arguments().policy;
  io::Table table(run.read_table_file(), run.watch());
  io::JobTable read = io::read_job_table(table, run.arguments().columns, asked.timeout);
  run.describe_input(read.description, table.notes());
  run.state_unit(read.scale.name());
  for (Job& job : read.jobs) {
    if (asked.unlimited) job.copies = Job::unlimited;
  }
  const double capacity = read.scale.convert(asked.capacity);
  const io::PolicyProblem problem =
      run.arguments().command == "select"
          ? io::PolicyProblem(
                OnlineSelection{std::move(read.jobs), capacity, asked.order == "free" ? Order::free : Order::fixed})
          : Knapsack{std::move(read.jobs), capacity, asked.cancel};
  const adaptive::Task task = io::checked_at(table, [&] { return io::task_of(problem); });
  run.save_problem([&] { return io::problem_json(task); });
  return solve_for_policy(run, problem, task);
}

ExitStatus run_policy_file(Run& run, io::JsonValue file) {
  run.allow_exports({});
  const io::PolicyProblem problem = io::read_policy_problem(file, run.watch());
  const adaptive::Task task = io::checked_at(io::JsonValue(std::move(file)), [&] { return io::task_of(problem); });
  return solve_for_policy(run, problem, task);
}

ExitStatus follow_policy(const std::string& path) {
  if (path == "-") throw InputError("the questions come on standard input, so the result must be a file");
  const Watch watch({.time_limit = HUGE_VAL});
  io::PolicyDialogue dialogue(io::read_policy(io::JsonValue::parse(io::read_file(path, watch), watch), watch));
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line) && std::cout;) {
    std::cout << dialogue.answer(line) << std::flush;
  }
  return std::cout ? ExitStatus::solution : ExitStatus::failure;
}

}  // namespace lecam::cli
