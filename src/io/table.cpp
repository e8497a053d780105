#include "io/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

bool ends_line(char byte) { return byte == '\n' || byte == '\r'; }

bool means_missing(std::string_view cell) {
  constexpr std::array<std::string_view, 6> words = {"", "na", "n/a", "#n/a", "nan", "null"};
  return std::ranges::find(words, lowered(cell)) != words.end();
}

}  // namespace

Table::Table(InputFile file, const Watch& watch)
    : file_(std::move(file)),
      watch_(watch),
      at_(file_.text.data()),
      end_(at_ + file_.text.size()),
      next_watch_check_(at_) {
  choose_separator();
  if (!read_row()) fail("the file is empty");
  headers_ = cells_;
}

void Table::choose_separator() {
  if (end_ - at_ > 5 && file_.text.starts_with("sep=") && ends_line(at_[5])) {
    separator_ = at_[4];
    at_ += 5;
    return;
  }
  constexpr std::string_view separators = ",;\t";
  std::array<std::size_t, separators.size()> counts{};
  bool quoted = false;
  for (const char* at = std::find_if_not(at_, end_, ends_line); at != end_ && (quoted || !ends_line(*at)); ++at) {
    quoted = quoted != (*at == '"');
    if (const std::size_t k = separators.find(*at); !quoted && k != std::string_view::npos) ++counts.at(k);
  }
  separator_ = separators[std::ranges::max_element(counts) - counts.begin()];
}

std::string_view Table::read_quoted_cell() {
  char* const begin = ++at_;
  char* out = begin;
  for (;; ++at_) {
    if (at_ == end_) fail_at_line(row_line_, "a quotation mark is opened here and never closed");
    if (*at_ == '"') {
      ++at_;  // the text ends in a NUL, so there is always a next byte
      if (*at_ != '"') break;
    }
    line_ += *at_ == '\n' ? 1 : 0;
    *out++ = *at_;
  }
  while (*at_ == ' ') ++at_;
  if (at_ != end_ && *at_ != separator_ && !ends_line(*at_)) {
    fail_at_line(line_, fmt::format("column {} goes on after its closing quotation mark", cells_.size() + 1));
  }
  return {begin, out};
}

bool Table::read_row() {
  for (;; ++at_) {
    char* text = at_;
    while (*text == ' ') ++text;
    if (text == end_) return false;
    if (!ends_line(*text)) break;
    at_ = text;
    if (at_[0] == '\n' || at_[1] != '\n') ++line_;
  }
  row_line_ = line_;
  cells_.clear();
  for (const char separator = separator_;; ++at_) {
    char* at = at_;
    while (*at == ' ') ++at;
    if (*at == '"') {
      at_ = at;
      cells_.push_back(read_quoted_cell());
    } else {
      const char* const begin = at;
      while (*at != separator && !ends_line(*at) && *at != '\0') ++at;
      at_ = at;
      while (at != begin && (at[-1] == ' ' || at[-1] == '\t')) --at;
      cells_.emplace_back(begin, at);
    }
    if (*at_ != separator) return true;
  }
}

bool Table::next() {
  if (at_ >= next_watch_check_) {
    watch_.throw_if_overdue();
    next_watch_check_ = at_ + std::min<std::ptrdiff_t>(end_ - at_, 100'000);
  }
  do {
    if (!read_row()) return false;
  } while (std::ranges::all_of(cells_, &std::string_view::empty));
  while (cells_.size() > headers_.size() && cells_.back().empty()) cells_.pop_back();
  if (cells_.size() != headers_.size()) {
    fail_at_line(row_line_,
                 fmt::format("there are {} but the header has {}", counted(cells_.size(), "cell"), headers_.size()));
  }
  return true;
}

std::string_view Table::name(std::size_t column) const {
  if (cells_[column].empty()) fail_at_cell(column, "the cell is empty, and needs a name");
  return cells_[column];
}

double Table::number(std::size_t column) const {
  const std::string_view text = cells_[column];
  if (const std::optional<double> value = parse_number(text)) return *value;
  if (const std::optional<double> value = parse_number(trimmed(text))) return *value;
  if (means_missing(text)) return std::nan("");
  const bool has_comma = text.find(',') != std::string_view::npos;
  fail_at_cell(column, fmt::format("{} is not a number{}", quote(text),
                                   has_comma ? "; write decimals with a point, and no thousands separators" : ""));
}

double Table::size(std::size_t column) const {
  const double value = number(column);
  if (value < 0) fail_at_cell(column, fmt::format("a size cannot be negative, but this is {}", cells_[column]));
  return value;
}

std::size_t Table::most_rows() const {
  const std::ptrdiff_t feeds = std::count(at_, end_, '\n');
  const std::size_t lines = feeds > 0 ? feeds : std::count(at_, end_, '\r');
  return std::min(lines, static_cast<std::size_t>(end_ - at_) / headers_.size());
}

void Table::fail(std::string_view cause) const { throw InputError(fmt::format("{}: {}", file_.name, cause)); }

void Table::fail_in_column(std::size_t column, std::string_view cause) const {
  throw InputError(fmt::format("{}, column {} ({}): {}", file_.name, column + 1, quote(headers_[column]), cause));
}

void Table::fail_at_cell(std::size_t column, std::string_view cause) const {
  throw InputError(fmt::format("{}, line {}, column {} ({}): {}", file_.name, row_line_, column + 1,
                               quote(headers_[column]), cause));
}

void Table::fail_at_line(std::size_t line, std::string_view cause) const {
  throw InputError(fmt::format("{}, line {}: {}", file_.name, line, cause));
}

}  // namespace lecam::io
