#include "io/numeral.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "text/text.hpp"

namespace lecam::io {
namespace {

constexpr std::array<std::string_view, 6> spaces = {" ", "\t", "\u00a0", "\u202f", "\u2009", "\u3000"};

std::size_t digit_run(std::string_view text) { return std::ranges::find_if_not(text, is_digit) - text.begin(); }

/// Of a thousands separator at the start that is neither a point nor a comma.
std::size_t gap_length(std::string_view text) {
  for (const std::string_view gap : {" ", "'", "_", "\u00a0", "\u202f", "\u2009", "\u2019"}) {
    if (text.starts_with(gap)) return gap.size();
  }
  return 0;
}

}  // namespace

std::optional<double> parse_numeral(std::string_view text, DecimalMark mark) {
  const char decimal = mark == DecimalMark::comma ? ',' : '.';
  const char other = mark == DecimalMark::comma ? '.' : ',';
  const std::size_t sign = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const std::size_t lead = digit_run(text.substr(sign));
  const bool may_have_groups = lead >= 1 && lead <= 3 && text[sign] != '0';
  std::string plain(text.substr(0, sign + lead));
  text.remove_prefix(plain.size());
  const std::string_view gap = text.substr(0, text.starts_with(other) ? 1 : gap_length(text));
  while (may_have_groups && !gap.empty() && text.starts_with(gap) && digit_run(text.substr(gap.size())) == 3) {
    plain += text.substr(gap.size(), 3);
    text.remove_prefix(gap.size() + 3);
  }
  if (text.find(other) != std::string_view::npos) return std::nullopt;
  for (const char letter : text) plain += letter == decimal ? '.' : letter;
  return parse_number(plain);
}

std::size_t numeral_length(std::string_view text) {
  std::size_t at = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  while (at < text.size()) {
    const std::string_view rest = text.substr(at);
    const bool is_exponent = at > 0 && (rest[0] == 'e' || rest[0] == 'E');
    const std::size_t joint =
        is_exponent ? (rest.substr(1).starts_with('-') || rest.substr(1).starts_with('+') ? 2 : 1) : gap_length(rest);
    if (is_digit(rest[0]) || rest[0] == '.' || rest[0] == ',') {
      ++at;
    } else if (joint > 0 && digit_run(rest.substr(joint, 1)) > 0) {
      at += joint;
    } else {
      break;
    }
  }
  return at;
}

std::string_view without_spaces(std::string_view text) {
  const auto is_visible = [](char letter) { return letter > ' ' && letter < '\x7f'; };
  for (std::size_t before = 0; text.size() != before && !text.empty();) {
    if (is_visible(text.front()) && is_visible(text.back())) break;
    before = text.size();
    for (const std::string_view space : spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

}  // namespace lecam::io
