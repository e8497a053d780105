#include <fmt/format.h>

#include <algorithm>

#include "manual.hpp"

namespace lecam::manual {
namespace {

constexpr std::string_view man_head = R"(.TH LECAM 1 "" "lecam )" LECAM_VERSION R"(" "User Commands"
.SH NAME
lecam \- solve decisions with random sizes, with a proved bound
.SH SYNOPSIS
.B lecam
.I COMMAND FILE
.RI [ OPTION ]...
.SH DESCRIPTION
lecam packs items into the fewest bins at a stated risk, finds the routes and sets that are most likely to meet a
deadline, and finds policies for which job to start and which offer to accept.
Every answer comes with its \fBvalue\fR, which the solution is really worth, and a \fBbound\fR, which no solution can
beat. Both are about your own numbers, and the bound is proved.
.PP
Ctrl-C ends a search with its best answer so far.
.SH COMMANDS
)";

constexpr std::string_view man_tail = R"(.SH EXIT STATUS
.TP
.B 0
A solution.
.TP
.B 2
Bad input or usage. The message names the place and the cause.
.TP
.B 3
Proved infeasible.
.TP
.B 4
Stopped with no solution.
.TP
.B 1
Anything else.
.SH EXAMPLES
.nf
lecam pack services.csv \-\-capacity 16 \-\-risk 0.01 \-o plan.html
lecam route commute.csv \-\-from home \-\-to work \-\-confidence 0.95
lecam knapsack jobs.csv \-\-capacity 15 \-\-cancel \-o policy.json
.fi
.SH SEE ALSO
The manual and the files of these examples, in
.IR /usr/share/doc/lecam .
)";

std::string roff(std::string_view text) { return "\\&" + guarded(text, "\\-"); }

std::string value_of(const OptionEntry& option) {
  return option.choices.empty() ? option.value : fmt::format("{}", fmt::join(option.choices, "|"));
}

std::string usage_of(const OptionEntry& option) {
  if (option.by_position) return "\\fI" + roff(option.name) + "\\fR";
  const std::string letter = option.letter.empty() ? "" : "-" + option.letter + ", ";
  return fmt::format("\\fB{}\\fR{}", roff(letter + "--" + option.name),
                     option.value.empty() ? "" : " \\fI" + roff(value_of(option)) + "\\fR");
}

std::vector<std::string> commands_with(const Commands& commands, const OptionEntry& option) {
  const auto is_same = [&](const OptionEntry& other) { return other.name == option.name && other.help == option.help; };
  std::vector<std::string> names;
  for (const CommandEntry& command : commands) {
    if (std::ranges::any_of(command.options, is_same)) names.push_back(command.name);
  }
  return names;
}

}  // namespace

/// An option that several commands have is listed once, with the others that the same commands have.
std::string man_page(const Commands& commands) {
  std::string page(man_head);
  std::vector<std::pair<std::vector<std::string>, std::string>> shared;
  for (const CommandEntry& command : commands) {
    std::string synopsis;
    std::string entries;
    for (const OptionEntry& option : command.options) {
      if (option.required) synopsis += " " + usage_of(option);
      const std::string entry = fmt::format(".TP\n{}\n{}\n", usage_of(option), roff(option.help));
      const std::vector<std::string> users = commands_with(commands, option);
      if (users.size() < 3 || option.by_position) {
        entries += entry;
      } else if (users[0] == command.name) {
        auto group = std::ranges::find(shared, users, &decltype(shared)::value_type::first);
        if (group == shared.end()) group = shared.insert(group, {users, ""});
        group->second += entry;
      }
    }
    page += fmt::format(".SS \"{}\"\n\\fBlecam {}\\fR{}\n.PP\n{}.\n{}", command.name, command.name, synopsis,
                        roff(command.help), entries);
  }
  page += ".SH SHARED OPTIONS\n";
  for (const auto& [users, entries] : shared) page += fmt::format(".SS \"{}\"\n{}", fmt::join(users, ", "), entries);
  return page + std::string(man_tail);
}

}  // namespace lecam::manual
