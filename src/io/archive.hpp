// Unpacks gzip and zip files in memory, within the limits on size, time and memory.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "search/watch.hpp"

namespace lecam::io {

/// Before a text grows to that many bytes. Throws InputError, without the file's name, or Overdue.
void make_room(std::string& text, std::size_t bytes, const Watch& watch);

/// Throws the same.
std::string gunzip(std::string_view bytes, const Watch& watch);

/// Empty if the zip file has no such member. Throws the same.
std::optional<std::string> unzip(std::string_view bytes, const std::string& member, const Watch& watch);

}  // namespace lecam::io
