#include "cli/catalogue.hpp"

#include <sstream>

#include "cli/command_line.hpp"

namespace lecam::cli {
namespace {

/// CLI11 describes a choice as TEXT:{a,b}.
std::vector<std::string> choices_in(const std::string& type) {
  const std::size_t brace = type.find('{');
  std::vector<std::string> choices;
  if (brace == std::string::npos) return choices;
  std::istringstream list(type.substr(brace + 1, type.find('}') - brace - 1));
  for (std::string choice; std::getline(list, choice, ',');) choices.push_back(choice);
  return choices;
}

OptionEntry entry_of(const CLI::Option& option) {
  std::string type = option.get_type_name();
  if (type.empty() || type.starts_with(':')) type.insert(0, "TEXT");
  return {.name = option.get_single_name(),
          .letter = option.get_snames().empty() ? "" : option.get_snames()[0],
          .value = option.get_items_expected_max() == 0 ? "" : type.substr(0, type.find(":{")),
          .choices = choices_in(type),
          .help = option.get_description(),
          .group = option.get_group(),
          .by_position = option.get_positional(),
          .required = option.get_required(),
          .repeats = option.get_expected_max() > 1};
}

}  // namespace

std::vector<CommandEntry> catalogue() {
  Arguments unused;
  CLI::App app;
  add_commands(app, unused);
  std::vector<CommandEntry> commands;
  for (const CLI::App* command : std::as_const(app).get_subcommands({})) {
    commands.push_back({command->get_name(), command->get_description(), {}});
    for (const CLI::Option* option : command->get_options()) {
      if (option != command->get_help_ptr() && !option->get_group().empty())
        commands.back().options.push_back(entry_of(*option));
    }
  }
  return commands;
}

}  // namespace lecam::cli
