// The command line, parsed. Keeps CLI11 to one file.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

#include "io/columns.hpp"
#include "lecam/options.hpp"
#include "lecam/packing.hpp"

namespace lecam::cli {

enum class ExitStatus : std::uint8_t { solution = 0, failure = 1, bad_input = 2, infeasible = 3, no_solution = 4 };

struct PackArguments {
  double capacity = 0;
  double risk = 0;
  std::optional<Model> model;
};

struct Arguments {
  std::string command;
  std::string input;
  std::string solution;  ///< To evaluate, or to start from.
  std::string output;
  std::string saved_problem;
  bool json = false;
  Options options;
  io::ColumnChoices columns;
  PackArguments pack;
};

/// Gives the exit status instead if it has printed help, the version or a usage error.
std::variant<Arguments, ExitStatus> parse_arguments(int argc, const char* const* argv);

}  // namespace lecam::cli
