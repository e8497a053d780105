// Names are text, so `Home`, `home` and `home ` are three. That is seldom meant, and the user should hear of it.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "search/watch.hpp"

namespace lecam::io {

/// Adds a warning to `notes` if two names differ only in case, in the width of their letters, in spaces at their ends,
/// or by a final `.` or `.0`, which pandas gives whole numbers when one is missing. Names may repeat. Throws Overdue.
void note_lookalikes(std::size_t count, const std::function<std::string_view(std::size_t)>& name_at,
                     std::string_view noun, const Watch& watch, std::vector<std::string>& notes);

}  // namespace lecam::io
