#include "io/row_scanner.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/limits.hpp"
#include "lecam/error.hpp"

namespace lecam::io {
namespace {

bool ends_line(char byte) { return byte == '\n' || byte == '\r' || byte == '\0'; }  // the text ends in a NUL

bool is_blank(char byte, char separator) { return byte == ' ' || (byte == '\t' && separator != '\t'); }

}  // namespace

RowScanner::RowScanner(const InputFile& file, char separator, std::size_t first_line)
    : file_(&file), separator_(separator), at_(file.text.data()), end_(at_ + file.text.size()) {
  while (line_ < first_line && at_ != end_) {
    for (bool quoted = false; at_ != end_ && (quoted || !ends_line(*at_)); ++at_)
      quoted ^= file.is_sheet && *at_ == '"';
    pass_line_end();
  }
}

void RowScanner::pass_line_end() {
  if (at_ == end_) return;
  at_ += at_[0] == '\r' && at_[1] == '\n' ? 2 : 1;
  ++line_;
}

std::string_view RowScanner::read_quoted_cell(std::size_t column) {
  const std::size_t first_line = line_;
  const char* const opening = at_++;
  bool has_escapes = false;
  for (; *at_ != '"' || at_[1] == '"'; ++at_) {
    if (at_ == end_) fail(first_line, column, "a quotation mark is opened here and never closed");
    if (!file_->is_sheet && (*at_ == '\n' || (*at_ == '\r' && at_[1] != '\n'))) ++line_;
    if (*at_ != '"') continue;
    has_escapes = true;
    ++at_;
  }
  std::string_view cell(opening + 1, at_++);
  while (*at_ == ' ') ++at_;
  if (*at_ != separator_ && !ends_line(*at_)) fail(line_, column, "the cell goes on after its closing quotation mark");
  if (!has_escapes) return cell;
  std::string& text = unescaped_->emplace_back(1, '"');  // for was_quoted
  for (std::size_t k = 0; k < cell.size(); k += cell[k] == '"' ? 2 : 1) text += cell[k];
  return std::string_view(text).substr(1);
}

void RowScanner::read_row(Cells& cells) {
  const char separator = separator_;
  cells.clear();
  for (const char* at = at_;; ++at) {
    const char* begin = at;
    while (*at > ',' && *at < ';' && *at != separator) ++at;  // most cells are numbers, and end here
    const char* end = at;
    if (*at != separator) {
      while (is_blank(*begin, separator)) ++begin;
      if (*begin == '"') {
        at_ = begin;
        const std::string_view cell = read_quoted_cell(cells.size());
        begin = cell.data();
        end = begin + cell.size();
        at = at_;
      } else {
        for (at = std::max(at, begin); *at != separator && !ends_line(*at);) ++at;
        for (end = at; end != begin && is_blank(end[-1], separator);) --end;
      }
      if (*at != separator) {
        cells.emplace_back(begin, end);
        at_ = at;
        return;
      }
    }
    if (cells.size() == cells.capacity() && cells.size() > most_items) break;
    cells.emplace_back(begin, end);
  }
  fail(row_line_, most_items,
       fmt::format("there are more columns than the limit of {}", fmt::group_digits(most_items)));
}

bool RowScanner::next(Cells& cells) {
  while (at_ != end_) {
    row_line_ = line_;
    read_row(cells);
    pass_line_end();
    if (!std::ranges::all_of(cells, &std::string_view::empty)) return true;
  }
  return false;
}

void RowScanner::fail(std::size_t line, std::size_t column, std::string_view cause) const {
  throw InputError(fmt::format("{}, line {}, column {}: {}", file_->name, line, column + 1, cause));
}

}  // namespace lecam::io
