#include "io/worksheet.hpp"

#include <map>
#include <utility>

#include "io/archive.hpp"
#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

constexpr std::size_t sheet_rows = 1'048'576;
constexpr std::size_t sheet_columns = 16'384;

[[noreturn]] void refuse_sheet(const std::string& cause) { throw InputError("the workbook is damaged: " + cause); }

std::size_t index_below(std::string_view text, std::size_t end, std::string_view what) {
  const double index = is_whole(text) ? parse_number(text).value_or(-1) : -1;
  if (index < 0 || index >= static_cast<double>(end))
    refuse_sheet("there is no " + std::string(what) + " " + quote(text));
  return static_cast<std::size_t>(index);
}

/// The row, from 1, and the column, from 0, of a reference such as B7.
std::pair<std::size_t, std::size_t> place_of(std::string_view reference) {
  std::size_t column = 0;
  std::size_t at = 0;
  for (; at < 4 && at < reference.size() && reference[at] >= 'A' && reference[at] <= 'Z'; ++at) {
    column = 26 * column + (reference[at] - 'A' + 1);
  }
  if (column == 0 || column > sheet_columns) refuse_sheet("there is no cell " + quote(reference));
  return {index_below(reference.substr(at), sheet_rows + 1, "row"), column - 1};
}

std::string in_quotation_marks(std::string_view text) {
  std::string cell;
  for (const char letter : trimmed(text)) cell.append(letter == '"' ? 2 : 1, letter);
  return cell.empty() ? cell : '"' + cell + '"';
}

std::string cell_text(pugi::xml_node cell, const CellTables& tables) {
  const std::string_view type = attribute_named(cell, "t");
  const std::string_view value = child_named(cell, "v").child_value();
  if (type == "inlineStr") return in_quotation_marks(rich_text(child_named(cell, "is")));
  if (value.empty()) return child_named(cell, "f").empty() || type == "str" ? "" : "\"#formula never calculated\"";
  if (type == "s") return in_quotation_marks(tables.texts[index_below(value, tables.texts.size(), "shared text")]);
  if (type == "b") return value == "0" ? "FALSE" : "TRUE";
  const std::optional<double> number = type.empty() || type == "n" ? parse_number(value) : std::nullopt;
  if (!number) return in_quotation_marks(value);
  const std::string_view style = attribute_named(cell, "s");
  if (tables.formats.empty()) return CellFormat().show(*number);
  return tables.formats[style.empty() ? 0 : index_below(style, tables.formats.size(), "style")].show(*number);
}

class SheetWriter {
 public:
  SheetWriter(const CellTables& tables, const Watch& watch) : tables_(tables), watch_(watch) {}

  void add_merge(std::string_view range) {
    const auto top = place_of(range.substr(0, range.find(':')));
    const auto bottom = place_of(range.substr(range.find(':') + 1));
    if (top.second == bottom.second) merge_ends_[top] = bottom.first;
  }

  void add_row(pugi::xml_node row) {
    const std::string_view stated = attribute_named(row, "r");
    const std::size_t number = stated.empty() ? lines_ + 1 : index_below(stated, sheet_rows + 1, "row");
    if (number <= lines_) refuse_sheet("its rows are out of order");
    cells_.clear();
    for (const pugi::xml_node cell : row) {
      if (!is_named(cell, "c")) continue;
      const std::string_view reference = attribute_named(cell, "r");
      const std::size_t column = reference.empty() ? cells_.size() : place_of(reference).second;
      if (column < cells_.size()) refuse_sheet("its cells are out of order at " + quote(reference));
      cells_.resize(column);
      cells_.push_back(cell_text(cell, tables_));
      if (const auto end = merge_ends_.find({number, column}); end != merge_ends_.end()) {
        merged_[column] = {end->second, cells_.back()};
      }
    }
    std::erase_if(merged_, [&](const auto& entry) { return entry.second.first < number; });
    for (const auto& [column, merge] : merged_) {
      cells_.resize(std::max(cells_.size(), column + 1));
      cells_[column] = merge.second;
    }
    while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
    if (!cells_.empty()) write_row(number);
  }

  std::string finish() { return std::move(text_); }

 private:
  void write_row(std::size_t number) {
    std::size_t length = text_.size() + number - lines_;
    for (const std::string& cell : cells_) length += cell.size() + 1;
    make_room(text_, length, watch_);
    text_.append(number - lines_ - 1, '\n');
    for (const std::string& cell : cells_) text_.append(cell).append(1, ',');
    text_.back() = '\n';
    lines_ = number;
  }

  const CellTables& tables_;
  const Watch& watch_;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> merge_ends_;  ///< The last row, by the first cell.
  std::map<std::size_t, std::pair<std::size_t, std::string>> merged_;      ///< The last row and the text, by column.
  std::vector<std::string> cells_;
  std::string text_;
  std::size_t lines_ = 0;
};

}  // namespace

std::string rich_text(pugi::xml_node node) {
  std::string text;
  for (const pugi::xml_node part : node) {
    if (is_named(part, "t")) text += part.child_value();
    if (is_named(part, "r")) text += child_named(part, "t").child_value();
  }
  return text;
}

std::string sheet_as_text(std::string_view xml, const CellTables& tables, const Watch& watch) {
  SheetWriter writer(tables, watch);
  for_each_element(xml, "mergeCells", "mergeCell", watch,
                   [&](pugi::xml_node merge) { writer.add_merge(attribute_named(merge, "ref")); });
  for_each_element(xml, "sheetData", "row", watch, [&](pugi::xml_node row) { writer.add_row(row); });
  return writer.finish();
}

}  // namespace lecam::io
