// Dates and times in their usual spellings.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/reading.hpp"

namespace lecam::io {

struct Instant {
  /// Instants of different kinds cannot be compared.
  enum class Kind : std::uint8_t { number, time_of_day, local, zoned };

  Kind kind = Kind::number;
  long double seconds = 0;  ///< Since 1970, for a date.
};

/// Reads a plain number, `14:30`, or a date such as `2024-01-31`, `31.01.2024`, `1/31/24` or `Wed, 31 Jan 2024`,
/// perhaps with a time, AM or PM, and a zone. `order` is for dates with slashes or hyphens that end in the year.
std::optional<Instant> parse_instant(std::string_view text, DateOrder order);

/// In either order.
bool is_date(std::string_view text);

}  // namespace lecam::io
