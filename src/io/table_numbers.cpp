// How a table's cells become numbers: their decimal mark and their unit.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/dates.hpp"
#include "io/table.hpp"
#include "lecam/error.hpp"

namespace lecam::io {
namespace {

/// What the cells of some columns prove about the decimal mark.
struct MarkEvidence {
  bool point = false;
  bool comma = false;

  [[nodiscard]] bool any() const { return point || comma; }
  [[nodiscard]] DecimalMark mark() const {
    return point == comma ? DecimalMark::unknown : point ? DecimalMark::point : DecimalMark::comma;
  }
};

bool has_three_decimals(std::string_view cell) { return cell.size() > 4 && cell[cell.size() - 4] == '.'; }

std::optional<Unit> unit_in_row(std::string_view cell) {
  const bool in_brackets = cell.size() > 2 && (cell.starts_with('(') || cell.starts_with('['));
  const std::optional<Unit> unit = parse_unit(in_brackets ? cell.substr(1, cell.size() - 2) : cell);
  return unit && (unit->known() || in_brackets) ? unit : std::nullopt;
}

std::string why_no_number(std::string_view cell) {
  if (is_date(cell)) return " is a date, where a number is needed";
  if (cell.starts_with('#')) return " is a spreadsheet's error; mend it, or take it as missing with --missing";
  return " is not a number; --missing names a text that stands for no sample, and --ignore a column";
}

}  // namespace

bool Table::is_missing(std::string_view cell) const {
  return means_missing(cell) || std::ranges::count(reading().missing, cell) > 0;
}

bool Table::is_amount(std::string_view cell) {
  return parse_number(cell) || parse_amount(cell, DecimalMark::point) || parse_amount(cell, DecimalMark::comma);
}

void Table::find_decimal_marks() const {
  std::vector<MarkEvidence> evidence(headers_.size());
  std::vector<bool> is_text = is_name_;
  look_through([&](const Cells& cells) {
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const std::string_view cell = cells[k];
      if (is_text[k] || cell.find_first_of(".,") == std::string_view::npos) continue;
      if (file_.is_sheet && !RowScanner::was_quoted(cell)) continue;
      const bool plain = parse_number(cell).has_value();
      const bool by_point = plain || parse_amount(cell, DecimalMark::point);
      const bool by_comma = (!plain || has_three_decimals(cell)) && parse_amount(cell, DecimalMark::comma);
      evidence[k].point |= by_point && !by_comma;
      evidence[k].comma |= by_comma && !by_point;
      is_text[k] = !by_point && !by_comma;
    }
    return true;
  });
  MarkEvidence all;
  for (std::size_t k = 0; k < evidence.size(); ++k) {
    all.point |= evidence[k].point && !is_text[k];
    all.comma |= evidence[k].comma && !is_text[k];
  }
  for (const MarkEvidence& own : evidence) marks_.push_back(own.any() ? own.mark() : all.mark());
  // Only files with semicolons commonly come from where points group thousands.
  const bool has_comma = std::ranges::any_of(evidence, &MarkEvidence::comma);
  points_may_group_ = has_comma ? all.comma || !all.point : !all.point && rows_.separator() == ';';
}

std::optional<double> Table::plain_number(std::string_view cell) const {
  const bool in_doubt = reading().decimal == DecimalMark::comma || (points_may_group_ && has_three_decimals(cell));
  return in_doubt || !reading().missing.empty() ? std::nullopt : parse_number(cell);
}

/// Empty if the cell is missing or no amount. The number is NaN if it has two readings, and nothing decides.
std::optional<Amount> Table::read_amount(std::size_t column, std::string_view cell) const {
  if (const std::optional<double> number = plain_number(cell)) return Amount{*number};
  if (is_missing(cell)) return std::nullopt;
  if (file_.is_sheet && !RowScanner::was_quoted(cell)) return parse_amount(cell, DecimalMark::point);
  if (reading().decimal != DecimalMark::unknown) return parse_amount(cell, reading().decimal);
  std::optional<Amount> by_point = parse_amount(cell, DecimalMark::point);
  const bool has_comma = cell.find(',') != std::string_view::npos;
  if (by_point && !has_comma && (!points_may_group_ || cell.find('.') == std::string_view::npos)) return by_point;
  std::optional<Amount> by_comma = parse_amount(cell, DecimalMark::comma);
  if (!by_point || !by_comma || by_point->number == by_comma->number) return by_point ? by_point : by_comma;
  if (marks_.empty()) find_decimal_marks();
  if (marks_[column] == DecimalMark::comma) return by_comma;
  if (marks_[column] == DecimalMark::unknown && (has_comma || points_may_group_)) by_point->number = std::nan("");
  return by_point;
}

std::optional<Amount> Table::amount_here(std::size_t column) const {
  const std::string_view cell = cells_[column];
  std::optional<Amount> amount = read_amount(column, cell);
  if (!amount && !is_missing(cell)) {
    fail_at_cell(
        column, quote(cell) + (is_amount(cell) ? " does not have the mark that --decimal names" : why_no_number(cell)));
  }
  if (amount && std::isnan(amount->number)) {
    fail_at_cell(column, quote(cell) +
                             " could have a decimal mark or a thousands separator; name the decimal mark "
                             "with --decimal point or --decimal comma");
  }
  return amount;
}

double Table::number(std::size_t column) const {
  const std::optional<Amount> amount = amount_here(column);
  if (!amount) return std::nan("");
  if (const Unit& unit = amount->unit; unit.stated()) {
    if (unit.known() || std::ranges::any_of(unit.name, is_letter)) {
      fail_at_cell(column, quote(cells_[column]) + " has a unit, where a plain number is needed");
    }
    if (currency_.empty()) currency_ = unit.name;
    if (currency_ != unit.name) fail_at_cell(column, "an earlier cell is in " + currency_);
  }
  return amount->number;
}

double Table::share(std::size_t column) const {
  const std::optional<Amount> amount = amount_here(column);
  if (!amount) return std::nan("");
  const Unit& stated =
      column_units_.empty() || !column_units_[column].stated() ? headings_[column].unit : column_units_[column];
  const Unit& unit = amount->unit.stated() ? amount->unit : stated;
  if (unit.kind == Unit::Kind::percent) return rescaled(amount->number, unit, {});
  if (amount->unit.stated())
    fail_at_cell(column, quote(cells_[column]) + " is neither a plain number nor a percentage");
  return amount->number;
}

double Table::amount(std::size_t column, const Scale& scale) const {
  std::optional<Amount> amount = amount_here(column);
  if (!amount) return std::nan("");
  if (amount->number < 0)
    fail_at_cell(column, fmt::format("a size cannot be negative, but this is {}", cells_[column]));
  const Unit& own = size_columns_.empty()   ? headings_[column].unit
                    : column_units_.empty() ? Unit{}
                                            : column_units_[column];
  const Scale in_column = {.unit = scale.unit, .bare = own.stated() ? own : scale.bare};
  if (amount->unit == scale.unit && amount->unit.known()) return amount->number;
  amount->written = quote(cells_[column]);
  try {
    return in_column.convert(*amount);
  } catch (const InputError& error) {
    fail_at_cell(column, error.what());
  }
}

double Table::any_size(std::size_t column) const {
  if (cells_[column].empty()) return std::nan("");
  const std::optional<double> number = sizes_are_plain_ ? plain_number(cells_[column]) : std::nullopt;
  return number >= 0 ? *number : amount(column, scale_);
}

void Table::read_column_units(bool headers_are_ids) {
  const auto has_unit = [&](std::size_t k) {
    return headings_[k].unit.stated() && (headings_[k].unit_in_brackets || !headers_are_ids);
  };
  if (headers_are_ids ? std::ranges::all_of(size_columns_, has_unit) : std::ranges::any_of(size_columns_, has_unit)) {
    column_units_.resize(headers_.size());
    for (const std::size_t column : size_columns_) column_units_[column] = headings_[column].unit;
  }
  const Cells row = first_row();
  const auto names_unit = [&](std::size_t k) { return !is_missing(row[k]) && unit_in_row(row[k]); };
  if (std::ranges::none_of(size_columns_, names_unit) || std::ranges::any_of(row, is_amount)) return;
  column_units_.resize(headers_.size());
  for (std::size_t k = 0; k < row.size(); ++k) column_units_[k] = unit_in_row(row[k]).value_or(column_units_[k]);
  read_row(first_, cells_);
  rows_ = first_;
}

void Table::include_cell_units() {
  scale_.empty = !scale_.unit.stated();
  look_through([&](const Cells& cells) {
    for (const std::size_t column : size_columns_) {
      if (scale_.unit.stated() && short_whole(cells[column])) continue;
      const std::optional<Amount> amount = read_amount(column, cells[column]);
      if (!amount || amount->number == 0 || std::isinf(amount->number)) continue;
      scale_.empty = false;
      scale_.include(amount->unit);
      if (!scale_.unit.stated()) return false;  // after a bare number, any unit is an error
    }
    return true;
  });
}

void Table::expect_sizes(const std::vector<std::size_t>& columns, bool headers_are_ids) {
  size_columns_ = columns;
  read_column_units(headers_are_ids);
  if (!reading().unit.empty()) scale_ = Scale::of(reading().unit);
  const auto unit_of = [&](std::size_t k) {
    return column_units_.empty() || !column_units_[k].stated() ? scale_.bare : column_units_[k];
  };
  const auto all_are_in = [&](const Unit& unit) {
    return std::ranges::all_of(columns, [&](std::size_t k) { return unit_of(k) == unit; });
  };
  for (const std::size_t column : columns) scale_.include(unit_of(column));
  // One unit in the headers is that of all bare numbers, as when only the mean of a law has it.
  const auto is_other = [&](std::size_t k) { return unit_of(k).stated() && unit_of(k) != scale_.unit; };
  if (!scale_.bare.stated() && std::ranges::none_of(columns, is_other)) scale_.bare = scale_.unit;
  if (const std::optional<Scale>& like = reading().like; like && !like->empty) {
    scale_ = {.unit = like->unit, .bare = scale_.bare.stated() ? scale_.bare : like->bare};
  } else {
    include_cell_units();
  }
  sizes_are_plain_ = reading().missing.empty() && all_are_in(scale_.unit);
}

}  // namespace lecam::io
