#include "cli/network_input.hpp"

#include <utility>

#include "io/road_formats.hpp"
#include "io/selection_files.hpp"
#include "utility/payoff.hpp"

namespace lecam::cli {

io::EdgeList read_network(Run& run) {
  const Arguments& arguments = run.arguments();
  io::InputFile file = run.read_table_file();
  if (io::is_road_format(file)) {
    if (!arguments.columns.empty()) throw InputError("--column is for tables, and " + file.name + " is none");
    const std::optional<io::InputFile> flows =
        arguments.flows.empty() ? std::nullopt : std::optional(run.read(arguments.flows));
    io::EdgeList list = io::read_road_format(file, flows ? &*flows : nullptr, arguments.randomness, run.watch());
    run.describe_input(list.description, file.notes);
    return list;
  }
  if (arguments.randomness.stated() || !arguments.flows.empty()) {
    throw InputError("--law, --spread and --flow are for TNTP and DIMACS files; a table states its own randomness");
  }
  io::Table table(std::move(file), run.watch());
  io::EdgeList list = io::read_edge_table(table, arguments.columns, arguments.options.threads);
  run.describe_input(list.description, table.notes());
  return list;
}

void require_goal(const Arguments& arguments) {
  if (!arguments.goal) throw InputError("state a goal: --deadline T, --confidence P or --utility X:U,X:U,...");
}

std::optional<Goal> goal_in(const Arguments& arguments, const io::Scale& scale) {
  if (!arguments.goal) return std::nullopt;
  Goal goal = *arguments.goal;
  for (std::size_t k = 0; k < arguments.goal_totals.size(); ++k) {
    auto* const curve = std::get_if<Utility>(&goal);
    (curve != nullptr ? curve->points[k].first : std::get<Deadline>(goal).time) =
        scale.convert(arguments.goal_totals[k]);
  }
  utility::validate(goal);
  return goal;
}

Selection given_selection(const Run& run) {
  const std::string& path = run.arguments().solution;
  return path.empty() ? Selection{} : io::read_selection(run.read(path), run.watch());
}

}  // namespace lecam::cli
