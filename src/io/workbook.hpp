// One sheet of an .xlsx file as delimited text, so that one reader serves both.
#pragma once

#include "io/input_file.hpp"

namespace lecam::io {

/// Replaces the bytes of a workbook with the sheet that `file.reading` names, or else the first visible one that has
/// cells. Formulas give their stored values. Throws InputError, without the file's name, or Overdue.
void open_sheet(InputFile& file, const Watch& watch);

}  // namespace lecam::io
