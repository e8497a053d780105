// The options that settle what a table leaves open.
#include "cli/shared_options.hpp"

namespace lecam::cli {
namespace {

using Texts = std::vector<std::string>;

void choose_columns(const Texts& choices, io::ColumnChoices& columns) {
  for (const std::string& choice : choices) {
    const std::size_t equals = choice.find('=');
    if (equals == std::string::npos) throw CLI::ValidationError("--column", quote(choice) + " is not ROLE=HEADER");
    if (!columns.emplace(choice.substr(0, equals), choice.substr(equals + 1)).second) {
      throw CLI::ValidationError("--column", "the role " + quote(choice.substr(0, equals)) + " is given twice");
    }
  }
}

void choose_units(const Texts& choices, Arguments& arguments) {
  for (const std::string& choice : choices) {
    const std::size_t equals = choice.find('=');
    std::string& unit =
        equals == std::string::npos ? arguments.reading.unit : arguments.units[choice.substr(0, equals)];
    if (!unit.empty()) throw CLI::ValidationError("--unit", quote(choice) + " follows another for the same numbers");
    unit = choice.substr(equals + 1);
    as_usage_error([&] { io::Scale::of(unit); });
  }
}

char separator_named(const std::string& name) {
  if (name == "tab" || name == "\\t") return '\t';
  if (name.size() == 1 && name.find_first_of("\"\r\n") == std::string::npos && name[0] > 0) return name[0];
  throw CLI::ValidationError("--separator", quote(name) + " is neither one character nor the word tab");
}

}  // namespace

void add_column_option(CLI::App& command, Arguments& arguments) {
  const std::string group = "Reading a table";
  io::Reading& reading = arguments.reading;
  const auto add_list = [&](const char* flag, const char* value, const char* help,
                            const std::function<void(const Texts&)>& store) {
    command.add_option_function<Texts>(flag, store, help)->type_name(value)->allow_extra_args(false)->group(group);
  };
  const auto add_word = [&](const char* flag, const char* help, const std::function<void(const std::string&)>& store) {
    return command.add_option_function<std::string>(flag, store, help)->group(group);
  };
  add_list("--column", "ROLE=HEADER", "Which column has a role, such as size=CPU",
           [&arguments](const Texts& choices) { choose_columns(choices, arguments.columns); });
  add_list("--ignore", "HEADER", "A column not to read",
           [&reading](const Texts& headers) { reading.ignored = headers; });
  add_list("--unit", "UNIT", "Of bare numbers, such as min, cores or Mi; or RESOURCE=UNIT",
           [&arguments](const Texts& choices) { choose_units(choices, arguments); });
  add_list("--missing", "TEXT", "Stands for a missing sample, as NA does",
           [&reading](const Texts& texts) { reading.missing = texts; });
  add_word("--decimal", "The decimal mark, where 1,200 could be either", [&reading](const std::string& mark) {
    reading.decimal = mark == "comma" ? io::DecimalMark::comma : io::DecimalMark::point;
  })->check(CLI::IsMember({"point", "comma"}));
  add_word("--dates", "What 01/02/2024 means", [&reading](const std::string& order) {
    reading.dates = order == "day-first" ? io::DateOrder::day_first : io::DateOrder::month_first;
  })->check(CLI::IsMember({"day-first", "month-first"}));
  add_word("--separator", "Between cells: one character, or tab",
           [&reading](const std::string& name) { reading.separator = separator_named(name); });
  add_whole(command, "--header-line", reading.header_line, "The line that names the columns")->group(group);
  command.add_option("--sheet", reading.sheet, "Of an .xlsx file. Default: the first")->type_name("NAME")->group(group);
}

}  // namespace lecam::cli
