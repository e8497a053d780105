// Reads delimited text a row at a time, and knows where it is for error messages.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/input_file.hpp"
#include "search/watch.hpp"

namespace lecam::io {

/// Cells are separated by commas, semicolons or tabs, whichever the header has most of. Empty rows are skipped.
/// Everything here throws InputError with the file, line and column.
class Table {
 public:
  /// Reads the header. Cells are views into the file's text, where quoted ones are unescaped in place.
  Table(InputFile file, const Watch& watch);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  [[nodiscard]] const std::vector<std::string_view>& headers() const { return headers_; }

  /// Moves to the next row, which has a cell for each header. Returns false at the end. Also throws Overdue.
  bool next();

  [[nodiscard]] std::string_view cell(std::size_t column) const { return cells_[column]; }

  /// A cell that must not be empty.
  [[nodiscard]] std::string_view name(std::size_t column) const;

  /// NaN if the cell is empty, NA, NaN or the like.
  [[nodiscard]] double number(std::size_t column) const;

  /// The same, and not negative.
  [[nodiscard]] double size(std::size_t column) const;

  [[nodiscard]] std::size_t line() const { return row_line_; }

  /// About the number of rows still to come, to reserve memory by.
  [[nodiscard]] std::size_t most_rows() const;

  [[nodiscard]] const Watch& watch() const { return watch_; }
  [[nodiscard]] std::vector<std::string>& notes() { return file_.notes; }

  [[noreturn]] void fail(std::string_view cause) const;
  [[noreturn]] void fail_in_column(std::size_t column, std::string_view cause) const;
  [[noreturn]] void fail_at_cell(std::size_t column, std::string_view cause) const;
  [[noreturn]] void fail_at_line(std::size_t line, std::string_view cause) const;

 private:
  void choose_separator();
  bool read_row();
  std::string_view read_quoted_cell();

  InputFile file_;
  const Watch& watch_;
  char separator_ = ',';
  char* at_;
  char* end_;
  const char* next_watch_check_;
  std::size_t line_ = 1;
  std::size_t row_line_ = 1;
  std::vector<std::string_view> headers_;
  std::vector<std::string_view> cells_;
};

}  // namespace lecam::io
