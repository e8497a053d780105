#include "text/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace lecam {
namespace {

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; }

/// The embedding, override or isolate at the start of the text, or 0.
unsigned direction_control(std::string_view text) {
  if (text.size() < 3 || text[0] != '\xe2') return 0;
  const auto bits = [&](std::size_t k) { return static_cast<unsigned char>(text[k]) & 0x3FU; };
  const unsigned code = 0x2000U | bits(1) << 6U | bits(2);
  return (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069) ? code : 0;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t k = 1; k <= b.size(); ++k) {
      diagonal = std::exchange(row[k], std::min({row[k] + 1, row[k - 1] + 1, diagonal + (letter == b[k - 1] ? 0 : 1)}));
    }
  }
  return row.back();
}

}  // namespace

bool is_whole(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && (text.front() == ' ' || text.front() == '\t')) text.remove_prefix(1);
  while (!text.empty() && (text.back() == ' ' || text.back() == '\t')) text.remove_suffix(1);
  return text;
}

std::string lowered(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  return lower;
}

std::optional<double> parse_number(std::string_view text) {
  if (const std::optional<int> whole = short_whole(text)) return *whole;
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || std::isnan(value)) return std::nullopt;
  return value;
}

std::string printable(std::string_view text) {
  std::string safe;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const auto byte = static_cast<unsigned char>(text[k]);
    const auto next = static_cast<unsigned char>(k + 1 < text.size() ? text[k + 1] : 0);
    if (byte < 0x20 || byte == 0x7F) {
      safe += fmt::format("\\x{:02x}", byte);
    } else if (byte == 0xC2 && next >= 0x80 && next < 0xA0) {
      safe += fmt::format("\\x{:02x}", next);
      ++k;
    } else if (const unsigned code = direction_control(text.substr(k)); code != 0) {
      safe += fmt::format("\\u{:04x}", code);
      k += 2;
    } else {
      safe += text[k];
    }
  }
  return safe;
}

std::string quote(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 80);
  while (length > 0 && length < text.size() && continues_character(text[length])) --length;
  return fmt::format("\"{}{}\"", text.substr(0, length), length < text.size() ? "..." : "");
}

std::string suggestion(std::string_view wrong, std::span<const std::string_view> names) {
  const std::string lower = lowered(wrong.substr(0, 200));
  const std::size_t furthest = std::max<std::size_t>(lower.size() > 3 ? 2 : 1, lower.size() / 3);
  std::vector<std::pair<std::size_t, std::string_view>> near;
  for (const std::string_view name : names) {
    const std::string candidate = lowered(name.substr(0, 200));
    const bool is_part = lower.size() >= 3 && candidate.find(lower) != std::string::npos;
    if (!is_part && std::max(lower.size(), candidate.size()) - std::min(lower.size(), candidate.size()) > furthest)
      continue;
    const std::size_t distance = edit_distance(lower, candidate);
    if (distance <= furthest || is_part) near.emplace_back(distance, name);
  }
  std::ranges::sort(near);
  std::vector<std::string> best;
  for (std::size_t k = 0; k < std::min<std::size_t>(near.size(), 3) && near[k].first == near[0].first; ++k) {
    best.push_back(quote(near[k].second));
  }
  return best.empty() ? "" : fmt::format("; did you mean {}?", fmt::join(best, " or "));
}

std::string place_after(std::string_view text) {
  std::size_t line = 1;
  std::size_t column = 1;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const bool ends_line = text[k] == '\n' || (text[k] == '\r' && !text.substr(k + 1).starts_with('\n'));
    line += ends_line ? 1 : 0;
    column = ends_line ? 1 : column + (continues_character(text[k]) ? 0 : 1);
  }
  return fmt::format("line {}, column {}", line, column);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", fmt::group_digits(count), noun, count == 1 ? "" : "s");
}

}  // namespace lecam
