#include "cli/dispatch.hpp"

#include <array>
#include <utility>

#include "cli/packing_commands.hpp"
#include "cli/policy_commands.hpp"
#include "cli/replay_command.hpp"
#include "cli/report_command.hpp"
#include "cli/route_commands.hpp"
#include "cli/set_commands.hpp"
#include "cli/simulate_command.hpp"
#include "io/common_json.hpp"
#include "io/packing_files.hpp"
#include "io/policy_files.hpp"
#include "io/problem_description.hpp"
#include "io/route_files.hpp"
#include "io/set_files.hpp"
#include "text/text.hpp"

namespace lecam::cli {
namespace {

struct Kind {
  std::string_view name;
  std::string_view table_command;
  ExitStatus (*run_table)(Run&);
  ExitStatus (*run_file)(Run&, io::JsonValue);
};

constexpr std::array kinds = {
    Kind{io::packing_kind, "pack", pack_table, run_packing_file},
    Kind{io::route_kind, "route", route_table, run_route_file},
    Kind{io::set_kinds[0], "tree", graph_table, run_set_file},
    Kind{io::set_kinds[1], "match", graph_table, run_set_file},
    Kind{io::set_kinds[2], "cut", graph_table, run_set_file},
    Kind{io::set_kinds[3], "cover", cover_table, run_set_file},
    Kind{io::set_kinds[4], "", nullptr, run_set_file},
    Kind{io::set_kinds[5], "", nullptr, run_set_file},
    Kind{io::chance_kind, "", nullptr, run_chance_file},
    Kind{io::knapsack_kind, "knapsack", policy_table, run_policy_file},
    Kind{io::selection_kind, "select", policy_table, run_policy_file},
};

const Kind& kind_in(const io::JsonValue& problem) {
  std::vector<std::string_view> names;
  for (const Kind& kind : kinds) names.push_back(kind.name);
  return kinds.at(problem.at("problem").one_of(names));
}

/// The file may be a result, which also knows its unit.
io::JsonValue open_problem(Run& run, io::InputFile file) {
  const io::JsonValue document = io::JsonValue::parse(file, run.watch());
  io::JsonValue problem = io::problem_in(document);
  static_cast<void>(kind_in(problem));
  const std::string unit = document.find("unit") ? document.at("unit").text() : "";
  const std::string description = io::describe_problem(problem, run.watch(), file.notes);
  run.describe_input(description + (unit.empty() ? "" : ", in " + printable(unit)), file.notes);
  run.state_unit(unit);
  return problem;
}

ExitStatus run_by_kind(Run& run) {
  if (run.arguments().command == "report") return report_result(run);
  run.read_places();
  if (run.arguments().command == "simulate") return simulate_result(run);
  for (const Kind& kind : kinds) {
    if (run.arguments().command == kind.table_command) return kind.run_table(run);
  }
  io::InputFile file = run.read(run.arguments().input);
  if (run.arguments().command == "evaluate" && holds_loads(file)) return replay_plan(run, std::move(file));
  refuse_replay_options(run);
  io::JsonValue problem = open_problem(run, std::exchange(file, {}));
  const Kind& kind = kind_in(problem);
  return kind.run_file(run, std::move(problem));
}

}  // namespace

ExitStatus dispatch(Run& run) {
  try {
    return run_by_kind(run);
  } catch (const Overdue&) {
    return run.give_up();
  }
}

}  // namespace lecam::cli
