// The one place where bytes from a file become text.
#pragma once

#include <string>
#include <vector>

#include "search/watch.hpp"

namespace lecam::io {

struct InputFile {
  std::string name;                  ///< For messages.
  std::string text;                  ///< Valid UTF-8 without a byte-order mark.
  std::vector<std::string> notes{};  ///< What was assumed in reading it.
};

/// "-" is standard input. Reads UTF-8, UTF-16 with a byte-order mark, and otherwise Windows-1252.
/// Throws InputError or Overdue.
InputFile read_file(const std::string& path, const Watch& watch);

InputFile decode(std::string name, std::string bytes);

}  // namespace lecam::io
