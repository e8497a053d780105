#include "cli/shared_options.hpp"

#include "cli/scheme_options.hpp"

namespace lecam::cli {
namespace {

/// Below this, a bare number was surely not meant as bytes.
constexpr double least_bare_memory = 1e6;

double seconds_in(const io::Amount& amount) {
  const auto units = io::comparable(amount.unit, *io::parse_unit("s"));
  if (amount.unit.stated() && !units) throw InputError(amount.written + " is not a time, such as 30, 90s or 0:01:30");
  return units ? io::rescaled(amount.number, units->first, units->second) : amount.number;
}

double bytes_in(const io::Amount& amount) {
  const auto units = io::comparable(amount.unit, *io::parse_unit("B"));
  if (units) return io::rescaled(amount.number, units->first, units->second);
  if (!amount.unit.stated() && (amount.number == 0 || amount.number >= least_bare_memory)) return amount.number;
  throw InputError(amount.written + " needs a unit of memory, as in 500Mi or 2GB");
}

}  // namespace

CLI::Option* add_amount(CLI::App& command, const std::string& flag, const std::function<void(const io::Amount&)>& store,
                        const std::string& help) {
  const auto parse = [flag, store](const std::string& text) {
    as_usage_error([&] { store(io::amount_of(flag, text)); });
  };
  return command.add_option_function<std::string>(flag, parse, help)->type_name("AMOUNT");
}

CLI::Option* add_amount(CLI::App& command, const std::string& flag, io::Amount& target, const std::string& help) {
  return add_amount(command, flag, [&target](const io::Amount& amount) { target = amount; }, help);
}

CLI::Option* add_number(CLI::App& command, const std::string& flag, const std::function<void(double)>& store,
                        const std::string& help) {
  const auto check = [store](const io::Amount& amount) {
    if (amount.unit.stated() && amount.unit.kind != io::Unit::Kind::percent)
      throw InputError(amount.written + " is not a plain number");
    store(io::rescaled(amount.number, amount.unit, {}));
  };
  return add_amount(command, flag, check, help)->type_name("NUMBER");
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
  const auto limit_time = [&arguments](const io::Amount& time) {
    arguments.options.time_limit = seconds_in(time);
    arguments.time_limit_stated = true;
  };
  add_amount(command, "--time-limit", limit_time, "Seconds from the start (default 10), or such as 5min")->group(group);
  const auto limit_memory = [&arguments](const io::Amount& bytes) { arguments.options.memory_limit = bytes_in(bytes); };
  add_amount(command, "--memory-limit", limit_memory, "Such as 2Gi. Default: what the machine has")->group(group);
  command.add_option("--encoding", arguments.reading.encoding, "Of files that are not Unicode, such as cp1251")
      ->type_name("NAME")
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
  add_scheme_options(command, arguments.scheme);
}

void add_table_options(CLI::App& command, Arguments& arguments) {
  add_column_option(command, arguments);
  command.add_option("--save-problem", arguments.saved_problem, "Write the problem as JSON")->type_name("FILE");
  add_search_options(command, arguments);
}

}  // namespace lecam::cli
