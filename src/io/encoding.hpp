// From text in any encoding to UTF-8, and which spellings of a name are the same.
#pragma once

#include <string>
#include <string_view>

#include "io/input_file.hpp"

namespace lecam::io {

/// Converts `file.text`. UTF-8, UTF-16 and UTF-32 show themselves. Anything else is in the encoding that the user
/// names, or in Windows-1252 if it looks like a Western language. Throws InputError.
void make_utf8(InputFile& file);

bool is_ascii(std::string_view text);

/// The same for texts that look the same: accents are composed, and spaces are plain ones.
std::string appearance(std::string_view text);

}  // namespace lecam::io
