#include "io/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "text/text.hpp"

namespace lecam::io {
namespace {

/// As pandas and R write it, and as pandas names it after reading that.
bool is_index(const Heading& heading) { return heading.words.empty() || heading.words.starts_with("unnamed:_0"); }

std::string some_headers(const Table& table, const std::vector<std::size_t>& columns) {
  constexpr std::size_t most_shown = 8;
  std::vector<std::string> shown;
  for (const std::size_t column : columns) {
    if (table.headers()[column].empty() || shown.size() > most_shown) continue;
    shown.push_back(shown.size() < most_shown ? quote(table.headers()[column]) : "...");
  }
  return fmt::to_string(fmt::join(shown, ", "));
}

}  // namespace

Columns::Columns(Table& table, const ColumnChoices& choices)
    : table_(table), choices_(choices), used_(table.headers().size()), spoken_for_(used_.size()) {
  for (std::size_t k = 0; k < used_.size() && is_index(table.headings()[k]) && (k == 0 || !table.headers()[k].empty());
       ++k) {
    use(k, "id");
  }
  for (const std::string& header : table.reading().ignored) {
    const std::size_t before = skipped_.size();
    for (std::size_t k = 0; k < used_.size(); ++k) {
      if (is_headed(k, header)) skip(k);
    }
    if (skipped_.size() == before) {
      table.notes().push_back(fmt::format("There is no column {} to ignore.", quote(header)));
    }
  }
  for (const std::size_t column : skipped_) spoken_for_[column] = true;
  for (const auto& [role, header] : choices) {
    for (std::size_t k = 0; k < used_.size() && !header.empty(); ++k)
      spoken_for_[k] = spoken_for_[k] || is_headed(k, header);
  }
}

bool Columns::is_headed(std::size_t column, std::string_view header) const {
  const std::string_view own = without_spaces(table_.headers()[column]);
  return own.size() == header.size() && lowered(own) == lowered(header);
}

std::optional<std::size_t> Columns::only_match(std::string_view role,
                                               const std::function<bool(std::size_t)>& matches) const {
  std::optional<std::size_t> found;
  for (std::size_t column = 0; column < used_.size(); ++column) {
    if (!matches(column)) continue;
    if (found) {
      table_.fail(fmt::format("columns {} ({}) and {} ({}) could both be the {}; choose with --column {}=HEADER",
                              *found + 1, quote(table_.headers()[*found]), column + 1, quote(table_.headers()[column]),
                              role, role));
    }
    found = column;
  }
  return found;
}

std::optional<std::size_t> Columns::find(std::string_view role) const {
  if (const auto choice = choices_.find(role); choice != choices_.end()) {
    const std::string& header = choice->second;
    if (header.empty()) return std::nullopt;
    if (const auto exact = only_match(role, [&](std::size_t k) { return table_.headers()[k] == header; })) return exact;
    if (const auto plain = only_match(role, [&](std::size_t k) { return is_headed(k, header); })) return plain;
    table_.fail(fmt::format("no column is headed {}{}", quote(header), suggestion(header, table_.headers())));
  }
  const std::vector<Heading>& headings = table_.headings();
  const auto is = [&](std::size_t k, Likeness likeness) {
    return !spoken_for_[k] && suits(headings[k], role, likeness);
  };
  if (const auto named = only_match(role, [&](std::size_t k) { return is(k, Likeness::same); })) return named;
  const std::optional<std::size_t> found = only_match(role, [&](std::size_t k) { return is(k, Likeness::synonym); });
  if (!found || role != "size" || headings[*found].words != "value") return found;
  // In a textbook's knapsack the value is the profit, and the weight is the size.
  return only_match(role,
                    [&](std::size_t k) { return k == found || (!spoken_for_[k] && headings[k].words == "weight"); });
}

std::optional<std::size_t> Columns::find_loosely(std::string_view role) const {
  if (was_chosen(role)) return std::nullopt;
  const std::vector<Heading>& headings = table_.headings();
  const auto is_free = [&](std::size_t k) { return !used_[k] && !spoken_for_[k]; };
  if (const auto loose =
          only_match(role, [&](std::size_t k) { return is_free(k) && suits(headings[k], role, Likeness::loose); })) {
    return loose;
  }
  if (role == "id" && is_index(headings[0])) {
    const std::string_view first = table_.first_row()[0];
    if (!first.empty() && !Table::is_amount(first)) return 0;
  }
  // `time` is how long something took, if nothing else could be.
  if (role != "size" || !std::ranges::all_of(rest(), [&](std::size_t k) { return has_role(headings[k]); }))
    return std::nullopt;
  return only_match(role, [&](std::size_t k) { return is_free(k) && headings[k].stem == "time"; });
}

void Columns::use(std::size_t column, std::string_view role) {
  constexpr std::array<std::string_view, 7> names = {"id", "from", "to", "time", "group", "node", "bin"};
  used_[column] = true;
  if (std::ranges::count(names, role) > 0) table_.expect_names(column);
}

std::optional<std::size_t> Columns::take(std::string_view role) {
  asked_.push_back(role);
  const std::optional<std::size_t> column = find(role);
  if (!column || (used_[*column] && !was_chosen(role))) return std::nullopt;
  use(*column, role);
  return column;
}

std::size_t Columns::require(std::string_view role) {
  if (const std::optional<std::size_t> column = take(role)) return *column;
  const std::optional<std::size_t> column = find_loosely(role);
  if (!column) {
    const std::string others = some_headers(table_, rest());
    table_.fail(fmt::format(R"(no column is headed "{}"; name one{} with --column {}=HEADER)", role,
                            others.empty() ? "" : " of " + others, role));
  }
  use(*column, role);
  table_.notes().push_back(
      fmt::format("The {} is column {} ({}).", role, *column + 1, quote(table_.headers()[*column])));
  return *column;
}

std::vector<std::size_t> Columns::rest() const {
  std::vector<std::size_t> left;
  for (std::size_t column = 0; column < used_.size(); ++column) {
    if (!used_[column]) left.push_back(column);
  }
  return left;
}

std::vector<std::size_t> Columns::take_rest() {
  std::vector<std::size_t> left = rest();
  used_.assign(used_.size(), true);
  // Separators at the ends of lines, or a table that starts further right in its sheet, leave empty columns.
  const auto is_unnamed = [&](std::size_t k) { return table_.headers()[k].empty(); };
  std::vector<std::size_t> unnamed;
  std::ranges::copy_if(left, std::back_inserter(unnamed), is_unnamed);
  if (unnamed.empty()) return left;
  table_.look_through([&](const Cells& cells) {
    std::erase_if(unnamed, [&](std::size_t k) { return !cells[k].empty(); });
    return !unnamed.empty();
  });
  std::erase_if(left, [&](std::size_t k) { return std::ranges::binary_search(unnamed, k); });
  return left;
}

std::vector<std::size_t> Columns::text_columns() const {
  std::vector<std::size_t> open = rest();
  std::vector<bool> has_text(used_.size());
  table_.look_through([&](const Cells& cells) {
    std::erase_if(open, [&](std::size_t k) {
      // A spreadsheet's errors and misspelt numbers must be reported, not skipped.
      const std::string_view cell = cells[k];
      if (Table::is_amount(cell) || (cell.starts_with('#') && !table_.is_missing(cell))) return true;
      has_text[k] = has_text[k] || (!table_.is_missing(cell) && std::ranges::any_of(cell, [](char letter) {
                      return !is_digit(letter) && letter != '.' && letter != ',';
                    }));
      return false;
    });
    return !open.empty();
  });
  std::erase_if(open, [&](std::size_t k) { return !has_text[k]; });
  return open;
}

void Columns::skip(std::size_t column) {
  use(column, "id");
  skipped_.push_back(column);
}

void Columns::finish() {
  for (const auto& [role, header] : choices_) {
    if (!header.empty() && std::ranges::count(asked_, role) == 0) {
      table_.fail(fmt::format("--column {}={} has no use for this table, whose roles are {}", role, header,
                              fmt::join(asked_, ", ")));
    }
  }
  for (const std::size_t column : rest()) skipped_.push_back(column);
  std::ranges::sort(skipped_);
  const std::string unread = some_headers(table_, skipped_);
  if (!unread.empty()) table_.notes().push_back(fmt::format("Columns not read: {}.", unread));
}

}  // namespace lecam::io
