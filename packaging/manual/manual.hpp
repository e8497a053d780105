// The man page and the shell completions, made from the options that the command really has.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/catalogue.hpp"

namespace lecam::manual {

using cli::CommandEntry;
using cli::OptionEntry;
using Commands = std::vector<CommandEntry>;

std::string man_page(const Commands& commands);
std::string bash_completion(const Commands& commands);
std::string zsh_completion(const Commands& commands);

/// With a backslash before each of the `special` letters.
inline std::string guarded(std::string_view text, std::string_view special) {
  std::string out;
  for (const char letter : text) {
    if (special.find(letter) != std::string_view::npos) out += '\\';
    out += letter;
  }
  return out;
}

}  // namespace lecam::manual
