// The commands and options as the parser has them, for the man page, shell completion and Python's keywords.
#pragma once

#include <string>
#include <vector>

namespace lecam::cli {

struct OptionEntry {
  std::string name;    ///< Without dashes. For an argument that is given by position, its placeholder.
  std::string letter;  ///< Of the short form, if there is one.
  std::string value;   ///< The placeholder, such as FILE. Empty for a flag.
  std::vector<std::string> choices;
  std::string help;
  std::string group;
  bool by_position;
  bool required;
  bool repeats;
};

struct CommandEntry {
  std::string name;
  std::string help;
  std::vector<OptionEntry> options;
};

std::vector<CommandEntry> catalogue();

}  // namespace lecam::cli
