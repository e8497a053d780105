// Finds a table in its file: what separates the cells, and which line is the header.
#pragma once

#include "io/input_file.hpp"
#include "io/row_scanner.hpp"

namespace lecam::io {

/// Returns a scanner whose next row is the header, and notes any lines above it.
///
/// The separator is the one that gives the most of the first rows the same number of cells. The first row is the
/// header unless a later one is clearly better: it is all names where the first leaves filled columns unnamed, or it
/// names several roles where the first names fewer.
RowScanner find_header(InputFile& file);

}  // namespace lecam::io
