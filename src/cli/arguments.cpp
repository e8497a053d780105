#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <cmath>
#include <utility>

#include "cli/command_line.hpp"
#include "cli/pack_options.hpp"
#include "cli/shared_options.hpp"
#include "text/text.hpp"

namespace lecam::cli {
namespace {

Utility parse_utility(std::string_view text, std::vector<io::Amount>& totals) {
  Utility utility;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::string_view point = text.substr(begin, text.find(',', begin) - begin);
    const std::size_t colon = point.rfind(':');
    const std::optional<io::Amount> total = io::parse_amount(point.substr(0, colon), io::DecimalMark::point);
    const std::optional<double> worth = parse_number(trimmed(point.substr(colon + 1)));
    if (colon == std::string_view::npos || !total || !worth) {
      throw CLI::ValidationError("--utility", quote(point) + " is not TOTAL:UTILITY; write points such as 20:1,30:0");
    }
    utility.points.emplace_back(total->number, *worth);
    totals.push_back({total->number, total->unit, fmt::format("--utility {}", point)});
    begin += point.size() + 1;
  }
  return utility;
}

void add_goal_options(CLI::App& command, Arguments& arguments) {
  std::optional<Goal>& goal = arguments.goal;
  const std::string group = "Goal (one of these)";
  const auto by_deadline = [&arguments](const io::Amount& time) {
    arguments.goal = Deadline{time.number};
    arguments.goal_totals = {time};
  };
  const auto by_confidence = [&goal](double level) { goal = Confidence{level}; };
  const auto by_utility = [&arguments](const std::string& text) {
    arguments.goal = parse_utility(text, arguments.goal_totals);
  };
  CLI::Option* deadline =
      add_amount(command, "--deadline", by_deadline, "Most likely to total at most this, such as 1800 or 30min")
          ->group(group);
  CLI::Option* confidence =
      add_number(command, "--confidence", by_confidence, "Earliest with this probability: 0.95 or 95%")
          ->group(group)
          ->excludes(deadline);
  command
      .add_option_function<std::string>("--utility", by_utility, "Best expected utility, linear between these points")
      ->type_name("X:U,X:U,...")
      ->group(group)
      ->excludes(deadline, confidence);
}

void add_nodes_option(CLI::App& command, Arguments& arguments) {
  command.add_option("--nodes", arguments.route.nodes, "A table of id, lat and lon, for a map")->type_name("FILE");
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
  add_nodes_option(command, arguments);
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
    add_amount(*command, "--capacity", asked.capacity, "Such as 480 or 8h")->required();
    add_table_options(*command, arguments);
  }
  knapsack.add_flag("--cancel", asked.cancel, "Jobs may be cancelled");
  knapsack.add_flag("--unlimited", asked.unlimited, "Every job may be started again and again");
  add_amount(
      knapsack, "--timeout", [&asked](const io::Amount& time) { asked.timeout = time; },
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
  evaluate.add_option("PROBLEM", arguments.input, "A JSON problem, or a table of new loads")->required();
  evaluate.add_option("SOLUTION", arguments.solution, "A result, a bare solution, or a table that -o wrote")
      ->required();
  add_run_options(evaluate, arguments);
  add_replay_options(evaluate, arguments);

  CLI::App& report = *app.add_subcommand("report", "Draw a stored result as one web page");
  report.add_option("RESULT", arguments.input, "A result file; - is standard input")->required();
  report.add_option("-o,--output", arguments.output, "The page to write")->type_name("PAGE.html")->required();
  for (CLI::App* command : {&solve, &evaluate, &report}) add_nodes_option(*command, arguments);
}

/// For the first word that the parser had no use for: the commands or options that it is near to.
std::string near_names(const CLI::App& app) {
  const std::vector<std::string> unused = app.remaining(true);
  if (unused.empty()) return "";
  std::vector<std::string> names;
  if (app.get_subcommands().empty()) {
    for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  } else {
    for (const CLI::Option* option : std::as_const(*app.get_subcommands()[0]).get_options()) {
      if (option->nonpositional()) names.push_back(option->get_name());
    }
  }
  const std::string word = unused[0].substr(0, unused[0].find('='));
  const std::string near = suggestion(word, std::vector<std::string_view>(names.begin(), names.end()));
  return near.empty() ? "" : quote(word) + " is not known" + near;
}

}  // namespace

io::Reading Arguments::reading_of(const std::string& path) const {
  if (path == input) return reading;
  return {.encoding = reading.encoding,
          .decimal = reading.decimal,
          .dates = reading.dates,
          .unit = reading.unit,
          .missing = reading.missing,
          .ignored = reading.ignored};
}

std::string Arguments::unit_of(const std::string& resource) const {
  const auto found = units.find(resource);
  return found == units.end() ? reading.unit : found->second;
}

void add_commands(CLI::App& app, Arguments& arguments) {
  app.name("lecam");
  app.description("Decisions with random sizes. Every answer comes with its true value and a proved bound.");
  app.set_version_flag("--version", "lecam " LECAM_VERSION);
  app.require_subcommand(0, 1);
  add_pack(app, arguments);
  add_route(app, arguments);
  add_set_commands(app, arguments);
  add_policy_commands(app, arguments);
  add_file_commands(app, arguments);
}

std::variant<Arguments, ExitStatus> parse_arguments(int argc, const char* const* argv) {
  Arguments arguments;
  CLI::App app;
  add_commands(app, arguments);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return ExitStatus::solution;
  } catch (const CLI::ParseError& error) {
    const std::string command = app.get_subcommands().empty() ? "" : " " + app.get_subcommands()[0]->get_name();
    const std::string near = near_names(app);
    fmt::print(stderr, "lecam: {}\nSee `lecam{} --help`.\n", printable(near.empty() ? error.what() : near), command);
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
