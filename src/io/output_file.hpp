// Writes files so that nothing is lost: the old file stays whole until the new one is.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace lecam::io {

/// To be called before the work is done. Throws InputError if `path` cannot be written, or is one of `others`.
void check_output_path(const std::string& path, std::span<const std::string> others);

/// Throws std::system_error.
void write_file(const std::string& path, std::string_view text);

}  // namespace lecam::io
