#include <fmt/format.h>

#include "manual.hpp"

namespace lecam::manual {
namespace {

bool takes_file(const OptionEntry& option) {
  return option.by_position || option.value.find("FILE") != std::string::npos || option.name == "output";
}

/// What an option takes, and what is offered for it; empty for a flag.
std::string zsh_value(const OptionEntry& option) {
  if (!option.by_position && option.value.empty()) return "";
  const std::string offer = takes_file(option)       ? "_files"
                            : option.choices.empty() ? " "
                                                     : fmt::format("({})", fmt::join(option.choices, " "));
  return fmt::format(":{}:{}", guarded(option.by_position ? option.name : option.value, ":"), offer);
}

}  // namespace

std::string bash_completion(const Commands& commands) {
  std::string names;
  std::string cases;
  for (const CommandEntry& command : commands) {
    names += command.name + " ";
    std::string flags;
    for (const OptionEntry& option : command.options) {
      if (option.by_position) continue;
      flags += "--" + option.name + " ";
      if (option.value.empty() || takes_file(option)) continue;
      cases += fmt::format("    {}:--{}:*) words='{}'; compopt +o default 2>/dev/null ;;\n", command.name, option.name,
                           fmt::join(option.choices, " "));
    }
    cases += fmt::format("    {}:*:-*) words='{}--help' ;;\n", command.name, flags);
  }
  return fmt::format(R"(# bash completion for lecam. Where it offers nothing, the shell offers files.
_lecam() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD-1]}} words=
  [[ $before == = ]] && before=${{COMP_WORDS[COMP_CWORD-2]}}
  [[ $word == = ]] && word=
  case ${{COMP_WORDS[1]}}:$before:$word in
{}  esac
  ((COMP_CWORD == 1)) && words='{}--help --version'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _lecam lecam
)",
                     cases, names);
}

std::string zsh_completion(const Commands& commands) {
  const auto quoted = [](std::string_view text) { return "\"" + guarded(text, "\\\"$`") + "\""; };
  std::string names;
  std::string cases;
  for (const CommandEntry& command : commands) {
    names += "\n    " + quoted(command.name + ":" + command.help);
    cases += "  " + command.name + ") _arguments";
    for (const OptionEntry& option : command.options) {
      const std::string value = zsh_value(option);
      const std::string rest = fmt::format("[{}]{}", guarded(option.help, "[]"), value);
      const std::string flag =
          fmt::format("{}--{}{}", option.repeats ? "*" : "", option.name, value.empty() ? "" : "=");
      cases += " \\\n    " + quoted(option.by_position ? value : flag + rest);
      if (!option.letter.empty()) cases += " " + quoted("-" + option.letter + rest);
    }
    cases += " ;;\n";
  }
  return fmt::format(R"(#compdef lecam
if ((CURRENT == 2)); then
  local -a lecam_commands=({})
  _describe command lecam_commands
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)",
                     names, cases);
}

}  // namespace lecam::manual
