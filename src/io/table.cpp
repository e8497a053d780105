#include "io/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/table_layout.hpp"
#include "lecam/error.hpp"

namespace lecam::io {
namespace {

/// As under the header of a Markdown table, or as a row of units with none in it.
bool is_ruled_line(const Cells& cells) {
  return std::ranges::all_of(cells,
                             [](std::string_view cell) { return cell.find_first_not_of("-:") == std::string::npos; });
}

}  // namespace

Table::Table(InputFile file, const Watch& watch)
    : file_(std::move(file)),
      watch_(watch),
      rows_(find_header(file_)),
      first_(rows_),
      is_ascii_(is_ascii(file_.text)),
      sizes_are_plain_(file_.reading.missing.empty()) {
  if (!rows_.next(headers_))
    fail(reading().header_line > 1 ? "the file ends before --header-line" : "the file is empty");
  if (headers_.size() > most_items) fail(fmt::format("there are more than {}", counted(most_items, "column")));
  headings_.reserve(headers_.size());
  for (const std::string_view header : headers_) {
    if (headings_.size() % 4096 == 0) watch.throw_if_overdue();
    headings_.emplace_back(header);
  }
  if (RowScanner ahead = rows_; headers_.size() > 1 && ahead.next(cells_) && is_ruled_line(cells_)) rows_ = ahead;
  first_ = rows_;
  is_name_.resize(headers_.size());
  const char separator = rows_.separator();
  points_may_group_ = reading().decimal == DecimalMark::unknown &&
                      (separator == ';' || rows_.rest().find(separator == ',' ? '"' : ',') != std::string_view::npos);
}

bool Table::read_row(RowScanner& rows, Cells& cells) const {
  while (rows.next(cells)) {
    if (cells.size() == headers_.size()) return true;
    if (cells[0].starts_with("# ")) continue;
    while (cells.size() > headers_.size() && cells.back().empty()) cells.pop_back();
    const auto named = std::find_if_not(headers_.rbegin(), headers_.rend(), std::mem_fn(&std::string_view::empty));
    if (cells.size() > headers_.size() || (std::ssize(cells) < headers_.rend() - named && !file_.is_sheet)) {
      const bool blames_commas = cells.size() > headers_.size() && rows.separator() == ',' && !file_.is_sheet;
      throw InputError(fmt::format("{}, line {}, column {}: the line has {} but the header has {}{}", file_.name,
                                   rows.line(), std::min(cells.size(), headers_.size()) + 1,
                                   counted(cells.size(), "cell"), headers_.size(),
                                   blames_commas ? "; a cell with a comma in it needs quotation marks" : ""));
    }
    cells.resize(headers_.size());
    return true;
  }
  return false;
}

void Table::look_through(const std::function<bool(const Cells&)>& visit) const {
  RowScanner rows = first_;
  std::size_t cells_seen = 0;
  for (Cells cells; read_row(rows, cells) && visit(cells);) {
    cells_seen += cells.size();
    if (cells_seen < 20'000) continue;
    cells_seen = 0;
    watch_.throw_if_overdue();
  }
}

Cells Table::first_row() const {
  Cells first(headers_.size());
  look_through([&](const Cells& cells) {
    first = cells;
    return false;
  });
  return first;
}

/// The last row, if it is labelled as a total and one of its sizes is the sum of those above.
bool Table::is_row_of_totals() {
  if (size_columns_.empty() || rows_.rest().size() > 65'536) return false;
  Cells after;
  if (RowScanner ahead = rows_; std::ranges::none_of(cells_, means_total) || read_row(ahead, after)) return false;
  std::vector<double> sums(size_columns_.size());
  std::vector<double> last(sums.size());
  look_through([&](const Cells& cells) {
    for (std::size_t k = 0; k < sums.size(); ++k) {
      const std::optional<Amount> stated = read_amount(size_columns_[k], cells[size_columns_[k]]);
      const auto units = stated ? comparable(stated->unit, scale_.unit) : std::nullopt;
      sums[k] += last[k];
      last[k] = units ? rescaled(stated->number, units->first, units->second) : stated ? stated->number : 0;
    }
    return true;
  });
  bool is_sum = std::ranges::all_of(size_columns_, [&](std::size_t column) { return cells_[column].empty(); });
  for (std::size_t k = 0; k < sums.size(); ++k) is_sum |= last[k] > 0 && std::abs(sums[k] - last[k]) <= 0.005 * last[k];
  notes().push_back(fmt::format("Line {} {}.", line(),
                                is_sum ? "holds totals, and was not read"
                                       : "is labelled as a total but is not the sum of the others, so it was read"));
  return is_sum;
}

bool Table::next() {
  if (cells_read_ >= next_watch_check_) {
    watch_.throw_if_overdue();
    next_watch_check_ = cells_read_ + 20'000;
  }
  if (!read_row(rows_, cells_)) return false;
  cells_read_ += size_columns_.size() + 1;
  if (cells_read_ > 2 * most_samples) fail(fmt::format("there are more than {}", counted(most_samples, "sample")));
  return !is_row_of_totals();
}

std::string_view Table::name(std::size_t column) const {
  const std::string_view cell = cells_[column];
  if (cell.empty()) fail_at_cell(column, "the cell is empty, and needs a name");
  if (is_ascii_) return cell;
  return spellings_.try_emplace(is_ascii(cell) ? std::string(cell) : appearance(cell), cell).first->second;
}

std::size_t Table::most_rows() const {
  const std::string_view rest = rows_.rest();
  const char line_end = rest.find('\n') != std::string_view::npos ? '\n' : '\r';
  std::size_t lines = 1;
  for (std::size_t at = 0; (at = rest.find(line_end, at)) != std::string_view::npos; ++at) ++lines;
  return std::min(lines, rest.size() / headers_.size() + 1);
}

void Table::fail(std::string_view cause) const { throw InputError(fmt::format("{}: {}", file_.name, cause)); }

void Table::fail_in_column(std::size_t column, std::string_view cause) const {
  throw InputError(fmt::format("{}, column {} ({}): {}", file_.name, column + 1, quote(headers_[column]), cause));
}

void Table::fail_at_cell(std::size_t column, std::string_view cause) const {
  throw InputError(
      fmt::format("{}, line {}, column {} ({}): {}", file_.name, line(), column + 1, quote(headers_[column]), cause));
}

void Table::fail_at_line(std::size_t line, std::string_view cause) const {
  throw InputError(fmt::format("{}, line {}: {}", file_.name, line, cause));
}

}  // namespace lecam::io
