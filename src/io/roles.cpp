#include "io/roles.hpp"

#include <algorithm>
#include <array>

#include "io/numeral.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

struct Role {
  std::string_view name;
  std::string_view synonyms{};  ///< With a space on both sides of each.
  std::string_view loose{};
};

constexpr auto roles = std::to_array<Role>({
    {"id", " item name ",
     " job task service vm host instance pod container workload test procedure case offer key label "},
    {"size", " duration load value travel_time traveltime ",
     " runtime run_time elapsed latency usage cpu memory demand weight cost length distance amount "},
    {"prob", " probability probs probabilities p "},
    {"time", " step timestamp time_stamp datetime date_time date ",
     " ts epoch index period slot interval sample day hour minute second week month year "},
    {"mean", " avg average "},
    {"sd", " std stdev stddev std_dev standard_deviation "},
    {"low", "", " min minimum "},
    {"high", "", " max maximum "},
    {"law", " distribution "},
    {"timeout", " timed_out censored "},
    {"profit", " reward revenue payoff "},
    {"from", " source tail origin src from_node source_node start_node init_node ", " u start node1 "},
    {"to", " target head destination dst dest to_node target_node end_node term_node ", " v end node2 "},
    {"lat", " latitude y "},
    {"lon", " lng long longitude x "},
    {"remark", " remarks note notes comment comments description "},
    {"node"},
    {"bin"},
    {"deadline"},
    {"confidence"},
});

bool is_listed(std::string_view word, std::string_view list) {
  for (std::size_t at = 0; !word.empty() && (at = list.find(word, at + 1)) != std::string_view::npos;) {
    if (list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' ')) return true;
  }
  return false;
}

std::string joined_words(std::string_view text) {
  std::string words;
  for (const char letter : lowered(without_spaces(text))) {
    const bool is_gap = letter == ' ' || letter == '-' || letter == '_' || letter == '\n' || letter == '\r';
    if (!is_gap || !words.ends_with('_')) words += is_gap ? '_' : letter;
  }
  return words;
}

}  // namespace

Heading::Heading(std::string_view header) {
  header = without_spaces(header);
  if (header.starts_with('#') && header.size() > 1) header.remove_prefix(1);  // as NumPy writes the first one
  stem = words = joined_words(header);
  const bool in_brackets = header.ends_with(')') || header.ends_with(']');
  const std::size_t cut = header.find_last_of(in_brackets ? "([" : " _") + 1;
  const std::string_view name = trimmed(header.substr(cut, header.size() - cut - (in_brackets ? 1 : 0)));
  // A short word is a unit only in brackets or after an underscore: `h` and `min` may well be columns of their own.
  if (in_brackets ? cut == 0 : name.size() < (cut == 0 ? 5 : name == "s" ? 1 : 2)) return;
  const std::optional<Unit> parsed = parse_unit(name);
  if (!parsed || !(parsed->known() || in_brackets)) return;
  if (parsed->known()) unit = *parsed;
  unit_in_brackets = in_brackets;
  stem = joined_words(header.substr(0, std::max<std::size_t>(cut, 1) - 1));
}

bool suits(const Heading& heading, std::string_view role, Likeness likeness) {
  if (likeness == Likeness::same) return heading.words == role;
  const auto* const found = std::ranges::find(roles, role, &Role::name);
  const Role known = found == roles.end() ? Role{role} : *found;
  if (likeness == Likeness::synonym) return heading.stem == role || is_listed(heading.stem, known.synonyms);
  if (role == "size" && heading.stem.empty() && heading.words.ends_with('s')) return heading.unit.stated();
  const std::string_view words = heading.words;
  if (role == "id" && (words.ends_with("_id") || words.ends_with("_name"))) return true;
  return is_listed(heading.stem, known.loose) || is_listed(words, known.loose);
}

bool has_role(const Heading& heading) {
  return std::ranges::any_of(
      roles, [&](const Role& role) { return heading.stem == role.name || is_listed(heading.stem, role.synonyms); });
}

bool means_missing(std::string_view cell) {
  cell = without_spaces(cell);
  return cell.empty() ||
         (cell.size() < 5 && is_listed(lowered(cell), " na n/a #n/a <na> n.a. nan -nan null none \\n ") &&
          cell.find(' ') == std::string_view::npos);
}

bool means_total(std::string_view cell) {
  if (cell.ends_with(':')) cell.remove_suffix(1);
  return cell.size() < 16 && is_listed(joined_words(cell), " total totals grand_total sum summe gesamt ");
}

}  // namespace lecam::io
