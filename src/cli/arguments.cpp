#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>

#include "text/text.hpp"

namespace lecam::cli {
namespace {

/// Parsed as in files: CLI11 goes through long double, and rounding twice can change a decimal.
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

template <class Whole>
CLI::Option* add_whole(CLI::App& command, const std::string& flag, Whole& target, const std::string& help) {
  const auto parse = [flag, &target](const std::string& text) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), target);
    if (error != std::errc() || end != text.data() + text.size() || text.starts_with('-')) {
      throw CLI::ValidationError(flag, quote(text) + " is not a whole number, 0 or more");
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
  command.add_option("--method", "The method")->check(CLI::IsMember({"auto"}))->group(group);
}

void add_table_options(CLI::App& command, Arguments& arguments) {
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

Utility parse_utility(std::string_view text) {
  Utility utility;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::string_view point = text.substr(begin, text.find(',', begin) - begin);
    const std::size_t colon = point.find(':');
    const std::optional<double> total = parse_number(trimmed(point.substr(0, colon)));
    const std::optional<double> worth = parse_number(trimmed(point.substr(colon + 1)));
    if (colon == std::string_view::npos || !total || !worth) {
      throw CLI::ValidationError("--utility", quote(point) + " is not TOTAL:UTILITY; write points such as 20:1,30:0");
    }
    utility.points.emplace_back(*total, *worth);
    begin += point.size() + 1;
  }
  return utility;
}

void add_goal_options(CLI::App& command, Arguments& arguments) {
  std::optional<Goal>& goal = arguments.goal;
  const std::string group = "Goal (one of these)";
  const auto by_deadline = [&goal](double time) { goal = Deadline{time}; };
  const auto by_confidence = [&goal](double level) { goal = Confidence{level}; };
  const auto by_utility = [&goal](const std::string& text) { goal = parse_utility(text); };
  CLI::Option* deadline =
      add_number(command, "--deadline", by_deadline, "Most likely to total at most this")->group(group);
  CLI::Option* confidence =
      add_number(command, "--confidence", by_confidence, "Earliest with this probability: 0.95 is 95%")
          ->group(group)
          ->excludes(deadline);
  command
      .add_option_function<std::string>("--utility", by_utility, "Best expected utility, linear between these points")
      ->type_name("X:U,X:U,...")
      ->group(group)
      ->excludes(deadline, confidence);
}

CLI::App& add_network_command(CLI::App& app, const std::string& name, const std::string& help, Arguments& arguments) {
  CLI::App& command = *app.add_subcommand(name, help);
  command.add_option("NETWORK", arguments.input, "A table of edges, or a TNTP or DIMACS file; - is standard input")
      ->required();
  add_goal_options(command, arguments);
  const std::string group = "Randomness for TNTP and DIMACS files";
  io::Randomness& randomness = arguments.randomness;
  command.add_option("--law", randomness.law, "Of each edge's time")
      ->check(CLI::IsMember({"lognormal", "gamma", "normal", "weibull", "uniform", "triangular", "exponential"}))
      ->group(group);
  add_number(
      command, "--spread", [&randomness](double share) { randomness.spread = share; },
      "Standard deviation, as a share of the mean")
      ->group(group);
  command.add_option("--flow", arguments.flows, "A TNTP flow file, for congested times")
      ->type_name("FILE")
      ->group(group);
  add_number(
      command, "--congestion-spread", [&randomness](double share) { randomness.congestion = share; },
      "More standard deviation, as a share of the delay")
      ->group(group);
  add_table_options(command, arguments);
  return command;
}

void add_route(CLI::App& app, Arguments& arguments) {
  CLI::App& route = add_network_command(app, "route", "Find the path most likely to be on time", arguments);
  RouteArguments& asked = arguments.route;
  route.add_option("--from", asked.source, "Where the path starts")->type_name("NODE");
  route.add_option("--to", asked.target, "Where it ends")->type_name("NODE");
  route.add_flag("--undirected", asked.undirected, "Edges can be used both ways");
  route.add_option("--queries", asked.queries, "A table of queries: from, to, and perhaps deadline or confidence")
      ->type_name("FILE")
      ->excludes("--from", "--to", "--start", "--save-problem");
  route.add_option("--nodes", asked.nodes, "A table of id, lat and lon, for -o FILE.geojson")->type_name("FILE");
}

void add_set_commands(CLI::App& app, Arguments& arguments) {
  add_network_command(app, "tree", "Find the best spanning tree", arguments);
  add_network_command(app, "match", "Find the best perfect matching", arguments);
  add_network_command(app, "cut", "Find the best cut, whose edges' total should be small", arguments);
  CLI::App& cover = *app.add_subcommand("cover", "Find the best set of items that reaches a profit");
  cover.add_option("TABLE", arguments.input, "A long table with profits; - is standard input")->required();
  add_number(cover, "--target-profit", arguments.target_profit, "The least total profit")->required();
  add_goal_options(cover, arguments);
  add_table_options(cover, arguments);
}

void add_policy_commands(CLI::App& app, Arguments& arguments) {
  PolicyArguments& asked = arguments.policy;
  CLI::App& knapsack = *app.add_subcommand("knapsack", "Find which job to start next, and when to give up on it");
  CLI::App& select = *app.add_subcommand("select", "Find which offers to accept");
  for (CLI::App* command : {&knapsack, &select}) {
    command->add_option("TABLE", arguments.input, "A row for each run or outcome; - is standard input")->required();
    add_number(*command, "--capacity", asked.capacity, "In the table's unit")->required();
    add_table_options(*command, arguments);
  }
  knapsack.add_flag("--cancel", asked.cancel, "Jobs may be cancelled");
  knapsack.add_flag("--unlimited", asked.unlimited, "Every job may be started again and again");
  add_number(
      knapsack, "--timeout", [&asked](double time) { asked.timeout = time; },
      "Runs of this length or more were cut off");
  select.add_option("--order", asked.order, "Of looking at the items. Default: fixed, as listed")
      ->check(CLI::IsMember({"fixed", "free"}));

  CLI::App& next = *app.add_subcommand("next", "Follow a stored policy: a JSON question a line on standard input");
  next.add_option("RESULT", arguments.input, "The result of knapsack or select")->required();

  CLI::App& simulate = *app.add_subcommand("simulate", "Check a stored result by random runs");
  simulate.add_option("RESULT", arguments.input, "Any result with a solution")->required();
  add_whole(simulate, "--runs", arguments.runs, "Default: 10000");
  add_whole(simulate, "--seed", arguments.options.seed, "Default: 0");
  add_run_options(simulate, arguments);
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
  add_route(app, arguments);
  add_set_commands(app, arguments);
  add_policy_commands(app, arguments);
  add_file_commands(app, arguments);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return ExitStatus::solution;
  } catch (const CLI::ParseError& error) {
    const std::string command = app.get_subcommands().empty() ? "" : " " + app.get_subcommands()[0]->get_name();
    fmt::print(stderr, "lecam: {}\nSee `lecam{} --help`.\n", printable(error.what()), command);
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
