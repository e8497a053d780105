#include "io/amount.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "lecam/error.hpp"
#include "probability/decimal.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

const Unit short_clock = {.kind = Unit::Kind::other, .name = "h:mm or m:ss"};

/// Adds up the parts of a duration in whole attoseconds, so that the sum is the decimal that was meant.
class Duration {
 public:
  /// Each part must be in a smaller unit than the one before.
  bool add(std::optional<double> number, const Unit& unit) {
    const double length = rescaled(1, unit, second_);
    if (!number || unit.kind != Unit::Kind::time || length >= last_length_) return false;
    const double seconds = rescaled(*number, unit, second_);
    if (!(seconds >= 0 && seconds < 1e15) || std::signbit(seconds)) return false;
    const Decimal decimal = decimal_of(seconds);
    if (decimal.exponent < -18) return false;
    total_ += decimal.digits * power_of_ten(decimal.exponent + 18);
    last_length_ = length;
    return true;
  }

  /// H:MM:SS, perhaps with a fraction.
  bool add_clock(std::string_view text, DecimalMark mark) {
    const std::size_t colon = text.find(':');
    if (text.size() < colon + 6 || text[colon + 3] != ':') return false;
    const std::string_view hours = text.substr(0, colon);
    const std::string_view minutes = text.substr(colon + 1, 2);
    const std::optional<double> seconds = parse_numeral(text.substr(colon + 4), mark);
    return is_whole(hours) && is_whole(minutes) && minutes[0] < '6' && is_whole(text.substr(colon + 4, 2)) &&
           seconds < 60 && add(parse_number(hours), *parse_unit("h")) &&
           add(parse_number(minutes), *parse_unit("min")) && add(seconds, second_);
  }

  [[nodiscard]] Amount amount() const {
    Decimal decimal{.digits = total_, .exponent = -18};
    for (; decimal.digits > 0 && decimal.digits % 10 == 0; decimal.digits /= 10) ++decimal.exponent;
    return {double_of(decimal), second_};
  }

 private:
  Unit second_ = *parse_unit("s");
  Ticks total_ = 0;
  double last_length_ = HUGE_VAL;
};

/// In lower case: parts such as `1h 30m`, perhaps with a clock after them.
std::optional<Amount> parse_duration(std::string_view text, DecimalMark mark) {
  Duration duration;
  if (text.empty()) return std::nullopt;
  while (!text.empty()) {
    const std::size_t digits = numeral_length(text);
    if (text.substr(digits).starts_with(':')) {
      return duration.add_clock(text, mark) ? std::optional(duration.amount()) : std::nullopt;
    }
    const std::optional<double> number = parse_numeral(text.substr(0, digits), mark);
    text = without_spaces(text.substr(digits));
    // Slurm writes days as 2-01:30:00.
    const bool is_slurm = text.starts_with('-') && text.find(':') != std::string_view::npos;
    const std::string_view name = text.substr(0, is_slurm ? 1 : text.find_first_of("0123456789 ,"));
    const std::optional<Unit> unit = parse_unit(is_slurm ? "d" : name == "m" ? "min" : name);
    if (!unit || !duration.add(number, *unit)) return std::nullopt;
    text.remove_prefix(std::min(text.find_first_not_of(" ,", name.size()), text.size()));
  }
  return duration.amount();
}

std::optional<Amount> parse_iso_duration(std::string_view text, DecimalMark mark) {
  std::string parts = lowered(text.substr(1));
  const std::size_t time = parts.find('t');
  if (parts.find('m') < time) return std::nullopt;  // months have no fixed length
  if (time != std::string::npos) parts.erase(time, 1);
  return parse_duration(parts, mark);
}

std::optional<Amount> parse_short_clock(std::string_view text, DecimalMark mark) {
  Duration duration;
  const std::size_t colon = text.find(':');
  if (!is_whole(text.substr(0, colon)) || !duration.add(parse_number(text.substr(0, colon)), *parse_unit("min"))) {
    return std::nullopt;
  }
  const std::optional<double> rest = parse_numeral(text.substr(colon + 1), mark);
  const bool has_two_digits = text.size() >= colon + 3 && is_whole(text.substr(colon + 1, 2));
  if (!has_two_digits || !(rest < 60) || !duration.add(rest, *parse_unit("s"))) return std::nullopt;
  Amount amount = duration.amount();
  if (text.size() == colon + 3) amount.unit = short_clock;  // only seconds have a fraction
  return amount;
}

std::string advice_on_bare_numbers(const Unit& unit) {
  if (unit.kind == Unit::Kind::m) {
    return "say what they and the m mean: --unit cores for thousandths, --unit min or --unit s for minutes";
  }
  const std::string_view example = unit.kind == Unit::Kind::prefix ? "units" : std::string_view(unit.name);
  return fmt::format("say what they mean, as in --unit {}", example);
}

}  // namespace

std::optional<Amount> parse_amount(std::string_view text, DecimalMark mark) {
  text = without_spaces(text);
  if (text.size() > 400) return std::nullopt;
  if (const std::optional<double> number = parse_numeral(text, mark)) return Amount{*number};
  if (text.starts_with('P')) return parse_iso_duration(text, mark);
  const std::size_t digits = numeral_length(text);
  if (digits == 0) {
    const std::size_t sign = std::ranges::find_if(text, is_digit) - text.begin();
    const std::string_view name = without_spaces(text.substr(0, sign));
    const std::optional<Unit> currency = std::ranges::any_of(name, is_letter) ? std::nullopt : parse_unit(name);
    const std::optional<double> number = parse_numeral(text.substr(sign), mark);
    return currency && number && name != "/" ? std::optional(Amount{*number, *currency}) : std::nullopt;
  }
  if (const std::optional<Unit> unit = parse_unit(without_spaces(text.substr(digits)))) {
    const std::optional<double> number = parse_numeral(text.substr(0, digits), mark);
    return number ? std::optional(Amount{*number, *unit}) : std::nullopt;
  }
  return std::ranges::count(text, ':') == 1 ? parse_short_clock(text, mark) : parse_duration(lowered(text), mark);
}

Amount amount_of(std::string_view option, std::string_view text) {
  std::optional<Amount> amount = parse_amount(text, DecimalMark::point);
  if (text.find(',') != std::string_view::npos) {
    throw InputError(fmt::format("{}: write {} with a decimal point and no commas", option, quote(text)));
  }
  if (!amount) throw InputError(fmt::format("{}: {} is not a number", option, quote(text)));
  if (amount->number < 0) throw InputError(fmt::format("{}: cannot be negative, but is {}", option, text));
  amount->written = fmt::format("{} {}", option, text);
  return *amount;
}

Scale Scale::of(std::string_view unit) {
  const std::optional<Unit> parsed = parse_unit(unit);
  if (!parsed) throw InputError(quote(unit) + " is not a unit, such as s, min, cores or Mi");
  return {.unit = *parsed, .bare = *parsed};
}

void Scale::include(const Unit& other) {
  if (!other.stated() || other == unit) return;
  if (!unit.stated()) unit = other;
  if (const auto both = comparable(unit, other)) {
    unit = both->second.multiple < both->first.multiple ? both->second : both->first;
  }
}

double Scale::convert(const Amount& amount) const {
  if (amount.number == 0 || std::isinf(amount.number) || empty) return amount.number;
  const bool is_short_clock = amount.unit == short_clock;
  if (is_short_clock && bare.name.find(':') == std::string::npos) {
    throw InputError(amount.written +
                     " could be hours and minutes, or minutes and seconds; say which with --unit h:mm or --unit m:ss");
  }
  const Unit& from = amount.unit.stated() && !is_short_clock ? amount.unit : bare;
  if (from == unit) return amount.number;
  if (!from.stated()) {
    throw InputError(fmt::format("{} has no unit, while the sizes are in {}; give bare numbers a unit, or {}",
                                 amount.written, unit.name, advice_on_bare_numbers(unit)));
  }
  if (!unit.stated()) {
    throw InputError(fmt::format("{} has a unit, while the sizes are bare numbers; {}", amount.written,
                                 advice_on_bare_numbers(from)));
  }
  const auto both = comparable(from, unit);
  if (!both) {
    throw InputError(
        fmt::format("{} is in {}, which does not convert to the sizes' {}", amount.written, from.name, unit.name));
  }
  const double number = rescaled(amount.number, both->first, both->second);
  if (number == 0 || std::isinf(number)) throw InputError(amount.written + " is out of range in " + unit.name);
  return number;
}

std::string Scale::name() const { return unit.name == "h:mm" ? "min" : unit.name == "m:ss" ? "s" : unit.name; }

std::string Scale::describe() const { return unit.stated() ? ", in " + name() : ""; }

}  // namespace lecam::io
