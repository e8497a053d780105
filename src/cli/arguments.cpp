#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>

#include "io/text.hpp"

namespace lecam::cli {
namespace {

/// Parsed as in files: CLI11 goes through long double, and rounding twice can change a decimal.
CLI::Option* add_number(CLI::App& command, const std::string& flag, const std::function<void(double)>& store,
                        const std::string& help) {
  const auto parse = [flag, store](const std::string& text) {
    const std::optional<double> value = io::parse_number(text);
    if (!value) throw CLI::ValidationError(flag, io::quote(text) + " is not a plain number");
    if (*value < 0) throw CLI::ValidationError(flag, "cannot be negative, but is " + text);
    store(*value);
  };
  return command.add_option_function<std::string>(flag, parse, help)->type_name("NUMBER");
}

CLI::Option* add_number(CLI::App& command, const std::string& flag, double& target, const std::string& help) {
  return add_number(command, flag, [&target](double value) { target = value; }, help);
}

template <class Whole>
CLI::Option* add_whole(CLI::App& command, const std::string& flag, Whole& target, const std::string& help) {
  const auto parse = [flag, &target](const std::string& text) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), target);
    if (error != std::errc() || end != text.data() + text.size() || text.starts_with('-')) {
      throw CLI::ValidationError(flag, io::quote(text) + " is not a whole number, 0 or more");
    }
  };
  return command.add_option_function<std::string>(flag, parse, help)->type_name("N");
}

void add_run_options(CLI::App& command, Arguments& arguments) {
  const std::string group = "Running and output";
  command.add_flag("--json", arguments.json, "Print the result as JSON instead of a summary")->group(group);
  command.add_option("-o,--output", arguments.output, "Write the result (.json) or the solution as a table (.csv)")
      ->type_name("FILE")
      ->group(group);
  add_number(command, "--time-limit", arguments.options.time_limit, "Seconds from the start (default 10)")
      ->group(group);
  add_whole(command, "--threads", arguments.options.threads, "Default: one for each core")->group(group);
}

void add_search_options(CLI::App& command, Arguments& arguments) {
  add_run_options(command, arguments);
  const std::string group = "Search";
  add_number(command, "--gap", arguments.options.gap, "Stop when value and bound are this close (default 0.001)")
      ->group(group);
  add_whole(command, "--seed", arguments.options.seed, "Default: 0")->group(group);
  command.add_option("--start", arguments.solution, "Start from an earlier result")->type_name("FILE")->group(group);
  command.add_option("--method", "The method")->check(CLI::IsMember({"auto"}))->group(group);
}

void add_table_options(CLI::App& command, Arguments& arguments) {
  const auto choose = [&arguments](const std::vector<std::string>& choices) {
    for (const std::string& choice : choices) {
      const std::size_t equals = choice.find('=');
      if (equals == std::string::npos)
        throw CLI::ValidationError("--column", io::quote(choice) + " is not ROLE=HEADER");
      if (!arguments.columns.emplace(choice.substr(0, equals), choice.substr(equals + 1)).second) {
        throw CLI::ValidationError("--column", "the role " + io::quote(choice.substr(0, equals)) + " is given twice");
      }
    }
  };
  command
      .add_option_function<std::vector<std::string>>("--column", choose, "Which column has a role, such as size=CPU")
      ->type_name("ROLE=HEADER")
      ->allow_extra_args(false);
  command.add_option("--save-problem", arguments.saved_problem, "Write the problem as JSON")->type_name("FILE");
  add_search_options(command, arguments);
}

void add_pack(CLI::App& app, Arguments& arguments) {
  CLI::App& pack = *app.add_subcommand("pack", "Pack items of random size into the fewest bins");
  pack.add_option("TABLE", arguments.input, "A wide or long table; - is standard input")->required();
  add_number(pack, "--capacity", arguments.pack.capacity, "Of each bin, in the table's unit")->required();
  add_number(pack, "--risk", arguments.pack.risk, "Of overflow, for each bin: 0.01 is 1%")->required();
  const auto choose_model = [&arguments](const std::string& name) {
    for (const Model model : {Model::independent, Model::aligned, Model::both}) {
      if (name == name_of(model)) arguments.pack.model = model;
    }
  };
  pack.add_option_function<std::string>("--model", choose_model, "Default: both if the table is aligned in time")
      ->check(CLI::IsMember({"independent", "aligned", "both"}));
  add_table_options(pack, arguments);
}

void add_file_commands(CLI::App& app, Arguments& arguments) {
  CLI::App& solve = *app.add_subcommand("solve", "Solve a problem file");
  solve.add_option("PROBLEM", arguments.input, "A JSON problem; - is standard input")->required();
  add_search_options(solve, arguments);

  CLI::App& evaluate = *app.add_subcommand("evaluate", "Say what a given solution is worth");
  evaluate.add_option("PROBLEM", arguments.input, "A JSON problem")->required();
  evaluate.add_option("SOLUTION", arguments.solution, "A result, a bare solution, or a table that -o wrote")
      ->required();
  add_run_options(evaluate, arguments);
}

}  // namespace

std::variant<Arguments, ExitStatus> parse_arguments(int argc, const char* const* argv) {
  Arguments arguments;
  CLI::App app("Decisions with random sizes. Every answer comes with its true value and a proved bound.", "lecam");
  app.set_version_flag("--version", "lecam " LECAM_VERSION);
  app.require_subcommand(0, 1);
  add_pack(app, arguments);
  add_file_commands(app, arguments);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return ExitStatus::solution;
  } catch (const CLI::ParseError& error) {
    const std::string command = app.get_subcommands().empty() ? "" : " " + app.get_subcommands()[0]->get_name();
    fmt::print(stderr, "lecam: {}\nSee `lecam{} --help`.\n", io::printable(error.what()), command);
    return ExitStatus::bad_input;
  }
  if (app.get_subcommands().empty()) {
    fmt::print(stderr, "{}", app.help());
    return ExitStatus::bad_input;
  }
  arguments.command = app.get_subcommands()[0]->get_name();
  return arguments;
}

}  // namespace lecam::cli
