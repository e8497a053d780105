#include "cli/shared_options.hpp"

#include "cli/scheme_options.hpp"

namespace lecam::cli {

CLI::Option* add_number(CLI::App& command, const std::string& flag, const std::function<void(double)>& store,
                        const std::string& help) {
  const auto parse = [flag, store](const std::string& text) {
    const std::optional<double> value = parse_number(text);
    if (!value) throw CLI::ValidationError(flag, quote(text) + " is not a plain number");
    if (*value < 0) throw CLI::ValidationError(flag, "cannot be negative, but is " + text);
    store(*value);
  };
  return command.add_option_function<std::string>(flag, parse, help)->type_name("NUMBER");
}

CLI::Option* add_number(CLI::App& command, const std::string& flag, double& target, const std::string& help) {
  return add_number(command, flag, [&target](double value) { target = value; }, help);
}

void add_run_options(CLI::App& command, Arguments& arguments) {
  const std::string group = "Running and output";
  command.add_flag("--json", arguments.json, "Print the result as JSON instead of a summary")->group(group);
  command.add_option("-o,--output", arguments.output, "Write the result (.json), a table (.csv) or a page (.html)")
      ->type_name("FILE")
      ->group(group);
  const auto limit_time = [&arguments](double seconds) {
    arguments.options.time_limit = seconds;
    arguments.time_limit_stated = true;
  };
  add_number(command, "--time-limit", limit_time, "Seconds from the start (default 10)")->group(group);
  add_whole(command, "--threads", arguments.options.threads, "Default: one for each core")->group(group);
}

void add_search_options(CLI::App& command, Arguments& arguments) {
  add_run_options(command, arguments);
  const std::string group = "Search";
  add_number(command, "--gap", arguments.options.gap, "Stop when value and bound are this close (default 0.001)")
      ->group(group);
  add_whole(command, "--seed", arguments.options.seed, "Default: 0")->group(group);
  command.add_option("--start", arguments.solution, "Start from an earlier result")->type_name("FILE")->group(group);
  add_scheme_options(command, arguments.scheme);
}

void add_column_option(CLI::App& command, Arguments& arguments) {
  const auto choose = [&arguments](const std::vector<std::string>& choices) {
    for (const std::string& choice : choices) {
      const std::size_t equals = choice.find('=');
      if (equals == std::string::npos) throw CLI::ValidationError("--column", quote(choice) + " is not ROLE=HEADER");
      if (!arguments.columns.emplace(choice.substr(0, equals), choice.substr(equals + 1)).second) {
        throw CLI::ValidationError("--column", "the role " + quote(choice.substr(0, equals)) + " is given twice");
      }
    }
  };
  command
      .add_option_function<std::vector<std::string>>("--column", choose, "Which column has a role, such as size=CPU")
      ->type_name("ROLE=HEADER")
      ->allow_extra_args(false);
}

void add_table_options(CLI::App& command, Arguments& arguments) {
  add_column_option(command, arguments);
  command.add_option("--save-problem", arguments.saved_problem, "Write the problem as JSON")->type_name("FILE");
  add_search_options(command, arguments);
}

}  // namespace lecam::cli
