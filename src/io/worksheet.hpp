// The cells of one worksheet.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/cell_format.hpp"
#include "io/xml.hpp"

namespace lecam::io {

/// What the cells of all sheets refer to by number.
struct CellTables {
  std::vector<std::string> texts;
  std::vector<CellFormat> formats;
};

/// Of a shared or inline string, without its phonetic guides.
std::string rich_text(pugi::xml_node node);

/// A line for each row, with commas between cells and quotation marks round text. A cell that is merged down over
/// several rows is repeated in each. Throws InputError or Overdue.
std::string sheet_as_text(std::string_view xml, const CellTables& tables, const Watch& watch);

}  // namespace lecam::io
