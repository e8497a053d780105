// The command line, parsed.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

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
  io::Amount capacity;
  bool cancel = false;
  bool unlimited = false;
  std::string order;
  std::optional<io::Amount> timeout;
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
  io::Reading reading;
  std::map<std::string, std::string> units;  ///< By the name of a resource.
  std::optional<Goal> goal;                  ///< With its totals as they were written; see `goal_in`.
  std::vector<io::Amount> goal_totals;
  io::Randomness randomness;
  std::string flows;
  double target_profit = 0;
  PackArguments pack;
  RouteArguments route;
  PolicyArguments policy;
  std::size_t runs = 10'000;

  /// What the options say about this file. Those about one file's layout hold for the input alone.
  [[nodiscard]] io::Reading reading_of(const std::string& path) const;

  /// Of the bare numbers in a resource's table.
  [[nodiscard]] std::string unit_of(const std::string& resource) const;
};

/// Gives the exit status instead if it has printed help, the version or a usage error.
std::variant<Arguments, ExitStatus> parse_arguments(int argc, const char* const* argv);

}  // namespace lecam::cli
