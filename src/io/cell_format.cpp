#include "io/cell_format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "text/text.hpp"

namespace lecam::io {
namespace {

std::string_view built_in_code(int id) {
  if (id == 9 || id == 10) return "0%";
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id == 32 || id == 33) return "h";
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "d" : "";
}

/// Leaves out what a code only prints, and its colours, conditions and languages.
std::string placeholders_of(std::string_view code) {
  std::string kept;
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at] == '"' || code[at] == '[') {
      const std::size_t end = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
      const std::string inside = lowered(code.substr(at + 1, end - at - 1));
      if (code[at] == '[' && inside.find_first_not_of("hms") == std::string::npos) kept += 'h';
      at = end;
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      kept += code[at];
    }
  }
  return lowered(kept);
}

std::string clock_of(std::int64_t milliseconds) {
  const std::int64_t seconds = milliseconds / 1000;
  return fmt::format("{:02}:{:02}:{:02}{}", seconds / 3600, seconds / 60 % 60, seconds % 60,
                     milliseconds % 1000 == 0 ? "" : fmt::format(".{:03}", milliseconds % 1000));
}

}  // namespace

CellFormat::CellFormat(int id, std::string_view code, bool counts_from_1904) : counts_from_1904_(counts_from_1904) {
  const std::string kept = placeholders_of(code.empty() ? built_in_code(id) : code);
  const auto has_any = [&](std::string_view letters) { return kept.find_first_of(letters) != std::string::npos; };
  if (has_any("%")) {
    look_ = Look::percent;
  } else if (has_any("dy") || (has_any("m") && !has_any("hs"))) {
    look_ = Look::date;
  } else if (has_any("hs")) {
    look_ = Look::duration;
  } else if (kept.find_first_not_of('0') == std::string::npos) {
    least_digits_ = std::min<std::size_t>(kept.size(), 30);
  }
}

std::string CellFormat::show(double number) const {
  constexpr std::int64_t day = 86'400'000;
  if (look_ == Look::percent) return fmt::format("{:.15g}%", 100 * number);
  if (look_ == Look::plain || !(number >= 0 && number < 3e6)) {
    const bool is_whole = number >= 0 && number < 1e15 && number == std::floor(number);
    return is_whole ? fmt::format("{:0{}}", static_cast<std::int64_t>(number), std::max<std::size_t>(least_digits_, 1))
                    : fmt::format("{:.15g}", number);
  }
  const std::int64_t milliseconds = std::llround(number * day);
  if (look_ == Look::duration) return clock_of(milliseconds);
  using std::chrono::year;
  const std::chrono::sys_days first = counts_from_1904_ ? year(1904) / 1 / 1 : year(1899) / 12 / 30;
  const std::chrono::year_month_day date = first + std::chrono::days(milliseconds / day);
  return fmt::format("{}-{:02}-{:02}{}", int(date.year()), unsigned(date.month()), unsigned(date.day()),
                     milliseconds % day == 0 ? "" : " " + clock_of(milliseconds % day));
}

}  // namespace lecam::io
