// Reads a table a row at a time, and knows where it is for error messages.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/input_file.hpp"
#include "io/roles.hpp"
#include "io/row_scanner.hpp"
#include "search/watch.hpp"
#include "text/text.hpp"

namespace lecam::io {

/// Everything here throws InputError with the file, line and column. Plain numbers are read in one pass; only a cell
/// that needs its context, such as `1,200` or `90s`, makes the table look through its other rows first.
class Table {
 public:
  /// Finds and reads the header. Cells are views that last as long as the table.
  Table(InputFile file, const Watch& watch);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  [[nodiscard]] const Cells& headers() const { return headers_; }
  [[nodiscard]] const std::vector<Heading>& headings() const { return headings_; }

  /// Says, before the first row, which columns hold sizes. This settles their unit, and finds a row of units above
  /// them and one of totals below. Where `headers_are_ids`, they give units only if all have one in brackets.
  void expect_sizes(const std::vector<std::size_t>& columns, bool headers_are_ids);

  /// Says that a column holds no numbers, so that its `1.5` proves nothing about decimal marks.
  void expect_names(std::size_t column) { is_name_[column] = true; }

  /// Shows the rows from the first on, for as long as `visit` returns true, without moving.
  void look_through(const std::function<bool(const Cells&)>& visit) const;

  /// Empty cells if there is none.
  [[nodiscard]] Cells first_row() const;

  /// Moves to the next row, which has a cell for each header. Returns false at the end. Also throws Overdue.
  bool next();

  [[nodiscard]] std::string_view cell(std::size_t column) const { return cells_[column]; }

  /// A cell that must not be empty. Of spellings that look the same, it gives the one that came first.
  [[nodiscard]] std::string_view name(std::size_t column) const;

  /// Whether the text stands for a missing sample, or for a number with or without a unit.
  [[nodiscard]] bool is_missing(std::string_view cell) const;
  [[nodiscard]] static bool is_amount(std::string_view cell);

  /// A plain number or a sum of money. NaN if the cell is missing, here and below.
  [[nodiscard]] double number(std::size_t column) const;

  /// A plain number, or a percentage.
  [[nodiscard]] double share(std::size_t column) const;

  /// In the unit of `scale`, and not negative.
  [[nodiscard]] double amount(std::size_t column, const Scale& scale) const;

  /// The same in the table's own unit.
  [[nodiscard]] double size(std::size_t column) const {
    const std::optional<int> whole = sizes_are_plain_ ? short_whole(cells_[column]) : std::nullopt;
    return whole ? *whole : any_size(column);
  }

  [[nodiscard]] const Scale& scale() const { return scale_; }
  [[nodiscard]] std::size_t line() const { return rows_.line(); }

  /// About the number of rows still to come, to reserve memory by.
  [[nodiscard]] std::size_t most_rows() const;

  [[nodiscard]] const Watch& watch() const { return watch_; }
  [[nodiscard]] const Reading& reading() const { return file_.reading; }
  [[nodiscard]] std::vector<std::string>& notes() { return file_.notes; }

  [[noreturn]] void fail(std::string_view cause) const;
  [[noreturn]] void fail_in_column(std::size_t column, std::string_view cause) const;
  [[noreturn]] void fail_at_cell(std::size_t column, std::string_view cause) const;
  [[noreturn]] void fail_at_line(std::size_t line, std::string_view cause) const;

 private:
  bool read_row(RowScanner& rows, Cells& cells) const;
  [[nodiscard]] bool is_row_of_totals();

  // In table_numbers.cpp.
  void read_column_units(bool headers_are_ids);
  void include_cell_units();
  [[nodiscard]] std::optional<double> plain_number(std::string_view cell) const;
  [[nodiscard]] std::optional<Amount> read_amount(std::size_t column, std::string_view cell) const;
  [[nodiscard]] std::optional<Amount> amount_here(std::size_t column) const;
  [[nodiscard]] double any_size(std::size_t column) const;
  void find_decimal_marks() const;

  InputFile file_;
  const Watch& watch_;
  RowScanner rows_;
  RowScanner first_;  ///< Stays before the first row.
  Cells headers_;
  std::vector<Heading> headings_;
  Cells cells_;
  std::size_t cells_read_ = 0;
  std::size_t next_watch_check_ = 0;

  bool is_ascii_;
  mutable std::unordered_map<std::string, std::string_view> spellings_;  ///< By appearance.

  std::vector<std::size_t> size_columns_;
  std::vector<Unit> column_units_;  ///< Empty if no column has one.
  Scale scale_;
  bool sizes_are_plain_;  ///< Whether a bare number in a size column stands for itself.
  mutable std::string currency_;

  std::vector<bool> is_name_;
  mutable bool points_may_group_;           ///< Whether 1.200 could be 1200.
  mutable std::vector<DecimalMark> marks_;  ///< Of each column; empty until a cell needs them.
};

}  // namespace lecam::io
