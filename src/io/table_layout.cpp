#include "io/table_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/roles.hpp"
#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

constexpr std::size_t rows_to_look_at = 40;

struct FirstRow {
  RowScanner before;
  Cells cells;
  std::size_t line;
};

/// Up to the first that cannot be read, which is reported when the table gets there. Fewer if they are long.
std::vector<FirstRow> first_rows(RowScanner scanner) {
  std::vector<FirstRow> rows;
  std::size_t long_rows = 0;
  try {
    while (rows.size() < rows_to_look_at && long_rows < 4) {
      FirstRow row{scanner, {}, 0};
      if (!scanner.next(row.cells)) break;
      row.line = scanner.line();
      long_rows += row.cells.size() - std::ranges::count(row.cells, "") > 100 ? 1 : 0;
      rows.push_back(std::move(row));
    }
  } catch (const InputError&) {
    return rows;
  }
  return rows;
}

std::size_t rows_that_agree(const std::vector<FirstRow>& rows) {
  std::map<std::size_t, std::size_t> counts;
  std::size_t most = 0;
  for (const FirstRow& row : rows) {
    if (row.cells.size() > 1) most = std::max(most, ++counts[row.cells.size()]);
  }
  return most;
}

RowScanner with_separator(const InputFile& file) {
  std::string_view text = file.text;
  const std::size_t first_line = file.reading.header_line;
  if (file.is_sheet) return {file, ',', first_line};
  const std::string_view opening = text.substr(0, text.find_first_of("\r\n"));
  const bool quoted = opening.starts_with('"');
  const bool declares = opening.size() >= (quoted ? 7 : 5) && lowered(opening.substr(quoted ? 1 : 0, 4)) == "sep=";
  const char stated = file.reading.separator != '\0' || !declares ? file.reading.separator : opening[quoted ? 5 : 4];
  if (stated != '\0' && stated != '"') return {file, stated, std::max<std::size_t>(first_line, declares ? 2 : 1)};

  RowScanner best(file, ',', first_line);
  text = best.rest().substr(0, 1U << 20U);
  const bool has_bars = text.substr(0, text.find_first_of("\r\n", 2)).find('|') != std::string_view::npos;
  if (!has_bars && text.find(';') == std::string_view::npos && text.find('\t') == std::string_view::npos) return best;
  // With as many rows each, more columns win; then the semicolon, since its cells may have decimal commas.
  std::pair<std::size_t, std::size_t> best_score;
  for (const char separator : std::string_view(has_bars ? ";,\t|" : ";,\t")) {
    if (text.find(separator) == std::string_view::npos) continue;
    const RowScanner scanner(file, separator, first_line);
    const std::vector<FirstRow> rows = first_rows(scanner);
    const std::pair score(rows_that_agree(rows), rows.empty() ? 0 : rows.back().cells.size());
    if (score.first == 0 || score <= best_score) continue;
    best_score = score;
    best = scanner;
  }
  return best;
}

bool looks_like_data(std::string_view cell) {
  return !cell.empty() &&
         (means_missing(cell) || parse_amount(cell, DecimalMark::point) || parse_amount(cell, DecimalMark::comma));
}

std::size_t roles_in(const Cells& cells) {
  const auto first = cells.begin();
  return std::count_if(first, first + std::min<std::ptrdiff_t>(std::ssize(cells), 20),
                       [](std::string_view cell) { return has_role(Heading(cell)); });
}

/// Whether the row has a name for every column that the next rows fill, other than an index.
bool names_all_columns(const std::vector<FirstRow>& rows, std::size_t position) {
  const Cells& names = rows[position].cells;
  for (std::size_t below = position + 1; below < rows.size(); ++below) {
    for (std::size_t column = 1; column < rows[below].cells.size(); ++column) {
      if (!rows[below].cells[column].empty() && (column >= names.size() || names[column].empty())) return false;
    }
  }
  return true;
}

std::size_t header_among(const std::vector<FirstRow>& rows) {
  const Cells& first = rows[0].cells;
  const std::size_t first_roles = roles_in(first);
  if (first_roles >= 2 || first_roles == first.size() - std::ranges::count(first, "")) return 0;
  const bool is_title = !names_all_columns(rows, 0) || first[0].starts_with("# ");
  for (std::size_t position = 1; position < rows.size(); ++position) {
    const Cells& cells = rows[position].cells;
    const bool has_data = std::ranges::any_of(cells, looks_like_data);
    if (has_data && !is_title && cells.size() > 2) break;
    // Items may be named by numbers, after a column such as `step`.
    const std::size_t named_roles = roles_in(cells);
    const bool is_better = has_data ? is_title && cells.size() > 2 && named_roles > 0 && position + 1 < rows.size()
                                    : named_roles >= 2 || (is_title && !cells[0].starts_with("# "));
    if (is_better && names_all_columns(rows, position)) return position;
    if (has_data && cells.size() > 2 && names_all_columns(rows, position)) break;
  }
  return 0;
}

}  // namespace

RowScanner find_header(InputFile& file) {
  RowScanner scanner = with_separator(file);
  if (file.reading.header_line > 0) return scanner;
  const std::vector<FirstRow> rows = first_rows(scanner);
  const std::size_t position = rows.empty() ? 0 : header_among(rows);
  if (position == 0) return scanner;
  file.notes.push_back(fmt::format(
      "The header is line {}, and what is above it was not read; --header-line names another.", rows[position].line));
  return rows[position].before;
}

}  // namespace lecam::io
