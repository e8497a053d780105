#include "io/dates.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <string>
#include <vector>

#include "text/text.hpp"

namespace lecam::io {
namespace {

/// Takes pieces off the front of a text in lower case.
struct DateCursor {
  std::string_view rest;

  std::string_view take_while(bool (*belongs)(char)) {
    const std::string_view run = rest.substr(0, std::ranges::find_if_not(rest, belongs) - rest.begin());
    rest.remove_prefix(run.size());
    return run;
  }

  bool take(std::string_view word) {
    if (!rest.starts_with(word)) return false;
    rest.remove_prefix(word.size());
    return true;
  }

  /// Negative unless there are one to six digits.
  int number() { return value_of(take_while(is_digit)); }

  static int value_of(std::string_view digits) {
    return digits.empty() || digits.size() > 6 ? -1 : static_cast<int>(*parse_number(digits));
  }
};

struct TimeOfDay {
  long double seconds = 0;
  bool zoned = false;
};

bool take_zone(DateCursor& text, TimeOfDay& time) {
  text.take(" ");
  time.zoned = text.take("z") || text.take("utc") || text.take("gmt");
  const int sign = text.take("+") ? 1 : text.take("-") ? -1 : 0;
  if (sign == 0) return true;
  const std::string_view digits = text.take_while(is_digit);
  const int hours = DateCursor::value_of(digits.substr(0, 2));
  const int minutes = digits.size() == 4 ? DateCursor::value_of(digits.substr(2)) : text.take(":") ? text.number() : 0;
  time.seconds -= sign * 60.0L * (60 * hours + minutes);
  time.zoned = true;
  text.take(" utc");
  return hours >= 0 && hours < 24 && minutes >= 0 && minutes < 60 && (digits.size() <= 2 || digits.size() == 4);
}

/// The hours and their colon have been taken.
std::optional<TimeOfDay> take_time(DateCursor& text, int hours) {
  const int minutes = text.number();
  const int seconds = text.take(":") ? text.number() : 0;
  if (hours < 0 || minutes < 0 || minutes > 59 || seconds < 0 || seconds > 60) return std::nullopt;
  TimeOfDay time;
  if (text.take(".") || text.take(","))
    time.seconds = parse_number("0." + std::string(text.take_while(is_digit))).value_or(0);
  const bool morning = text.take(" am") || text.take("am");
  if (morning || text.take(" pm") || text.take("pm")) {
    if (hours > 12) return std::nullopt;
    hours = hours % 12 + (morning ? 0 : 12);
  }
  time.seconds += 3600.0L * hours + 60 * minutes + seconds;
  return take_zone(text, time) ? std::optional(time) : std::nullopt;
}

/// Its position among the names, of which it may be the first three letters or more.
template <std::size_t Count>
std::optional<int> name_among(std::string_view word, const std::array<std::string_view, Count>& names) {
  const auto found = std::ranges::find_if(names, [&](std::string_view name) { return name.starts_with(word); });
  return word.size() < 3 || found == names.end() ? std::nullopt
                                                 : std::optional(static_cast<int>(found - names.begin()));
}

struct DateParts {
  std::vector<std::string_view> numbers;
  std::optional<int> month;  ///< From 0, if it is named.
  std::optional<TimeOfDay> time;
  bool dotted = false;

  bool add_word(std::string_view word) {
    constexpr std::array<std::string_view, 12> months = {"january",   "february", "march",    "april",
                                                         "may",       "june",     "july",     "august",
                                                         "september", "october",  "november", "december"};
    constexpr std::array<std::string_view, 7> days = {"monday", "tuesday",  "wednesday", "thursday",
                                                      "friday", "saturday", "sunday"};
    constexpr std::array<std::string_view, 6> fillers = {"t", "at", "st", "nd", "rd", "th"};
    if (const std::optional<int> named = name_among(word, months)) return !std::exchange(month, named);
    return name_among(word, days) || std::ranges::count(fillers, word) > 0;
  }

  bool read(DateCursor text) {
    while (!text.rest.empty()) {
      if (const std::string_view digits = text.take_while(is_digit); !digits.empty()) {
        if (text.take(":")) {
          time = time ? std::nullopt : take_time(text, DateCursor::value_of(digits));  // there can be only one
          if (!time) return false;
        } else {
          numbers.push_back(digits);
        }
      } else if (const std::string_view word = text.take_while(is_letter); !word.empty()) {
        if (!add_word(word)) return false;
      } else if (text.take(".")) {
        dotted = true;
      } else if (!text.take(" ") && !text.take("-") && !text.take("/") && !text.take(",")) {
        return false;
      }
    }
    return true;
  }

  [[nodiscard]] std::optional<std::chrono::sys_days> day(DateOrder order) const {
    if (numbers.size() != (month ? 2 : 3)) return std::nullopt;
    const bool year_first = numbers[0].size() == 4;
    const std::string_view year_digits = year_first ? numbers.front() : numbers.back();
    if (year_digits.size() != 2 && year_digits.size() != 4) return std::nullopt;
    int year = DateCursor::value_of(year_digits);
    if (year_digits.size() == 2) year += year < 70 ? 2000 : 1900;
    const bool day_first = order == DateOrder::day_first || dotted;
    const std::size_t day_at = year_first ? numbers.size() - 1 : month || day_first ? 0 : 1;
    const int day_number = DateCursor::value_of(numbers[day_at]);
    const int month_number = month ? *month + 1 : DateCursor::value_of(numbers[year_first ? 1 : 1 - day_at]);
    if (day_number < 1 || day_number > 31 || month_number < 1 || month_number > 12) return std::nullopt;
    const std::chrono::year_month_day date = std::chrono::year(year) / month_number / day_number;
    return date.ok() ? std::optional<std::chrono::sys_days>(date) : std::nullopt;
  }
};

}  // namespace

std::optional<Instant> parse_instant(std::string_view text, DateOrder order) {
  text = without_spaces(text);
  if (const std::optional<double> number = parse_number(text)) {
    // Long whole numbers, such as nanoseconds since 1970, need more digits than a double has.
    long double whole = 0;
    for (const char digit : text) whole = 10 * whole + (digit - '0');
    return Instant{Instant::Kind::number, is_whole(text) ? whole : *number};
  }
  if (text.size() > 64) return std::nullopt;
  const std::string lower = lowered(text);
  DateParts parts;
  if (!parts.read({lower})) return std::nullopt;
  if (parts.time && parts.numbers.empty() && is_digit(lower[0]) && !parts.month) {
    return Instant{Instant::Kind::time_of_day, parts.time->seconds};
  }
  const std::optional<std::chrono::sys_days> day = parts.day(order);
  if (!day) return std::nullopt;
  const TimeOfDay time = parts.time.value_or(TimeOfDay{});
  return Instant{time.zoned ? Instant::Kind::zoned : Instant::Kind::local,
                 86'400.0L * day->time_since_epoch().count() + time.seconds};
}

bool is_date(std::string_view text) {
  return std::ranges::any_of(std::array{DateOrder::day_first, DateOrder::month_first}, [&](DateOrder order) {
    const std::optional<Instant> instant = parse_instant(text, order);
    return instant && instant->kind >= Instant::Kind::local;
  });
}

}  // namespace lecam::io
