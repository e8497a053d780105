// Small things that every reader and writer does with text.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace lecam {

std::string_view trimmed(std::string_view text);
std::string lowered(std::string_view text);

/// A whole plain number, or "inf". Empty for anything else, including one too large or too small for a double.
std::optional<double> parse_number(std::string_view text);

/// With control characters written as escapes, so that a terminal shows the text and does not obey it.
std::string printable(std::string_view text);

/// In quotation marks for a message, shortened if it is long.
std::string quote(std::string_view text);

/// `; did you mean "x"?` for up to three names near `wrong`, or nothing.
std::string suggestion(std::string_view wrong, std::span<const std::string_view> names);

/// "1 item", "1,052 items"
std::string counted(std::size_t count, std::string_view noun);

}  // namespace lecam
