// Splits delimited text into rows and cells.
#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/input_file.hpp"

namespace lecam::io {

using Cells = std::vector<std::string_view>;

/// A copy is cheap, and looks ahead without moving the original. Cells last as long as the file and any copy do.
class RowScanner {
 public:
  /// Starts at this line. The file outlives it.
  RowScanner(const InputFile& file, char separator, std::size_t first_line);

  /// Skips rows with nothing in them. Returns false at the end. Throws InputError.
  bool next(Cells& cells);

  /// Where the last row began.
  [[nodiscard]] std::size_t line() const { return row_line_; }
  [[nodiscard]] char separator() const { return separator_; }
  [[nodiscard]] std::string_view rest() const { return {at_, end_}; }

  /// For a cell with text, below the first line.
  static bool was_quoted(std::string_view cell) { return *(cell.data() - 1) == '"'; }

 private:
  void read_row(Cells& cells);
  std::string_view read_quoted_cell(std::size_t column);
  void pass_line_end();
  [[noreturn]] void fail(std::size_t line, std::size_t column, std::string_view cause) const;

  const InputFile* file_;
  char separator_;
  const char* at_;
  const char* end_;
  std::size_t line_ = 1;
  std::size_t row_line_ = 1;
  std::shared_ptr<std::deque<std::string>> unescaped_ = std::make_shared<std::deque<std::string>>();
};

}  // namespace lecam::io
