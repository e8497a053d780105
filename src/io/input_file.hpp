// The one place where bytes from a file become text.
#pragma once

#include <string>
#include <vector>

#include "io/reading.hpp"
#include "search/watch.hpp"

namespace lecam::io {

struct InputFile {
  std::string name;                  ///< For messages.
  std::string text;                  ///< Valid UTF-8 without a byte-order mark or a NUL.
  std::vector<std::string> notes{};  ///< What was assumed in reading it.
  Reading reading{};
  bool is_sheet = false;  ///< The text is a worksheet: a line for each row, with quotation marks round all text.
};

/// "-" is standard input. Unpacks gzip and .xlsx, which it knows by their first bytes. Throws InputError or Overdue.
InputFile read_file(const std::string& path, const Watch& watch, const Reading& reading = {});

/// The same for bytes in memory.
InputFile unpack(std::string name, std::string bytes, const Watch& watch, const Reading& reading = {});

/// For bytes that can only be text.
InputFile decode(std::string name, std::string bytes);

}  // namespace lecam::io
