// Numbers as people write them, with either decimal mark and with thousands separators.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace lecam::io {

enum class DecimalMark : std::uint8_t { unknown, point, comma };

/// Thousands may be parted by the other mark, by spaces of any width, by apostrophes or by underscores, but only in
/// threes. So `1,200` has two readings, and `1,25` and `0,125` have one.
std::optional<double> parse_numeral(std::string_view text, DecimalMark mark);

/// The length of what could be a numeral at the start of the text.
std::size_t numeral_length(std::string_view text);

/// Without spaces of any width at its ends.
std::string_view without_spaces(std::string_view text);

}  // namespace lecam::io
