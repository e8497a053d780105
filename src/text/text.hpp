// Small things that every reader and writer does with text.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace lecam {

inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
inline bool is_letter(char letter) { return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z'); }

/// Whether it is one or more digits, and nothing else.
bool is_whole(std::string_view text);

std::string_view trimmed(std::string_view text);
std::string lowered(std::string_view text);

/// Up to nine digits, as most cells of most tables are.
inline std::optional<int> short_whole(std::string_view text) {
  if (text.empty() || text.size() > 9) return std::nullopt;
  int whole = 0;
  for (const char letter : text) {
    if (!is_digit(letter)) return std::nullopt;
    whole = whole * 10 + (letter - '0');
  }
  return whole;
}

/// A whole plain number, or "inf". Empty for anything else, including one too large or too small for a double.
std::optional<double> parse_number(std::string_view text);

/// With control characters, and those that reverse the direction of text, written as escapes, so that a terminal shows
/// the text and does not obey it.
std::string printable(std::string_view text);

/// In quotation marks for a message, shortened if it is long.
std::string quote(std::string_view text);

/// `; did you mean "x"?` for up to three names near `wrong`, or nothing.
std::string suggestion(std::string_view wrong, std::span<const std::string_view> names);

/// "line 3, column 7", of the character that follows this UTF-8 text.
std::string place_after(std::string_view text);

/// "1 item", "1,052 items"
std::string counted(std::size_t count, std::string_view noun);

}  // namespace lecam
