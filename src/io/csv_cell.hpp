// Users' text in a CSV file that a spreadsheet may open.
#pragma once

#include <string>
#include <string_view>

namespace lecam::io {

/// Quoted where needed. Text that a spreadsheet would run as a formula gets an apostrophe in front.
std::string csv_cell(std::string_view text);

/// Takes that apostrophe off again.
std::string_view without_formula_guard(std::string_view cell);

}  // namespace lecam::io
