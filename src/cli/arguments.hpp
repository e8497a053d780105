// The command line, parsed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

#include "cli/pack_arguments.hpp"
#include "io/columns.hpp"
#include "io/road_formats.hpp"
#include "lecam/goal.hpp"
#include "lecam/options.hpp"
#include "lecam/schemes.hpp"

namespace lecam::cli {

enum class ExitStatus : std::uint8_t { solution = 0, failure = 1, bad_input = 2, infeasible = 3, no_solution = 4 };

struct RouteArguments {
  std::optional<std::string> source;
  std::optional<std::string> target;
  bool undirected = false;
  std::string queries;
  std::string nodes;
};

struct PolicyArguments {
  double capacity = 0;
  bool cancel = false;
  bool unlimited = false;
  std::string order;
  std::optional<double> timeout;
};

struct Arguments {
  std::string command;
  std::string input;
  std::string solution;  ///< To evaluate, or to start from.
  std::string output;
  std::string saved_problem;
  bool json = false;
  Options options;
  std::optional<Scheme> scheme;
  bool time_limit_stated = false;
  io::ColumnChoices columns;
  std::optional<Goal> goal;
  io::Randomness randomness;
  std::string flows;
  double target_profit = 0;
  PackArguments pack;
  RouteArguments route;
  PolicyArguments policy;
  std::size_t runs = 10'000;
};

/// Gives the exit status instead if it has printed help, the version or a usage error.
std::variant<Arguments, ExitStatus> parse_arguments(int argc, const char* const* argv);

}  // namespace lecam::cli
