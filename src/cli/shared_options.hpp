// The kinds of option, and the groups of options, that several commands have.
#pragma once

#include <CLI/CLI.hpp>
#include <charconv>
#include <functional>
#include <string>

#include "cli/arguments.hpp"
#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam::cli {

/// For an option's callback, whose errors CLI11 must know.
template <class Action>
void as_usage_error(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    throw CLI::ValidationError(error.what());
  }
}

/// Parsed as in files: CLI11 goes through long double, and rounding twice can change a decimal. 1% is 0.01.
CLI::Option* add_number(CLI::App& command, const std::string& flag, const std::function<void(double)>& store,
                        const std::string& help);
CLI::Option* add_number(CLI::App& command, const std::string& flag, double& target, const std::string& help);

/// A number that may have a unit, for a table's `Scale` to convert.
CLI::Option* add_amount(CLI::App& command, const std::string& flag, const std::function<void(const io::Amount&)>& store,
                        const std::string& help);
CLI::Option* add_amount(CLI::App& command, const std::string& flag, io::Amount& target, const std::string& help);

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

void add_run_options(CLI::App& command, Arguments& arguments);

/// --column, and all else that says how to read a table.
void add_column_option(CLI::App& command, Arguments& arguments);

/// Each of these includes the one before.
void add_search_options(CLI::App& command, Arguments& arguments);
void add_table_options(CLI::App& command, Arguments& arguments);

}  // namespace lecam::cli
