#include "io/unit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>
#include <vector>

#include "probability/decimal.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

using Kind = Unit::Kind;

const std::unordered_map<std::string, Unit>& known_units() {
  static const auto units = [] {
    std::unordered_map<std::string, Unit> all;
    const auto add = [&](Kind kind, std::int64_t multiple, int exponent, const std::vector<std::string>& names) {
      for (const std::string& name : names) all[name] = {kind, names[0], multiple, exponent};
    };
    add(Kind::time, 1, -9, {"ns", "nanosecond", "nanoseconds"});
    add(Kind::time, 1, -6, {"us", "\u00b5s", "\u03bcs", "usec", "microsecond", "microseconds"});
    add(Kind::time, 1, -3, {"ms", "msec", "millis", "millisecond", "milliseconds"});
    add(Kind::time, 1, 0, {"s", "sec", "secs", "second", "seconds"});
    add(Kind::time, 6, 1, {"min", "mins", "minute", "minutes"});
    add(Kind::time, 36, 2, {"h", "hr", "hrs", "hour", "hours"});
    add(Kind::time, 864, 2, {"d", "day", "days"});
    add(Kind::time, 6048, 2, {"weeks", "week", "wk"});
    add(Kind::time, 6, 1, {"h:mm", "hh:mm"});  // these two say what 1:30 is
    add(Kind::time, 1, 0, {"m:ss", "mm:ss"});
    add(Kind::cores, 1, 0, {"cores", "core", "cpu", "cpus", "vcpu", "vcpus"});
    add(Kind::cores, 1, 0, {"units"});
    add(Kind::cores, 1, -3, {"millicores", "mcpu"});
    add(Kind::cores, 1, -6, {"u"});
    add(Kind::cores, 1, -9, {"n"});
    add(Kind::m, 1, 0, {"m"});
    add(Kind::percent, 1, -2, {"%", "percent", "pct"});
    add(Kind::bytes, 1, 0, {"B", "byte", "bytes"});
    int power = 0;
    for (const std::string prefix : {"K", "M", "G", "T", "P"}) {
      ++power;
      add(Kind::prefix, 1, 3 * power, {prefix});
      add(Kind::bytes, 1, 3 * power, {prefix + "B", lowered(prefix) + "b"});
      add(Kind::bytes, std::int64_t{1} << (10 * power), 0, {prefix + "i", lowered(prefix) + "ib"});
    }
    add(Kind::prefix, 1, 3, {"k", "K"});
    add(Kind::bytes, 1, 3, {"kB", "KB", "kb"});
    return all;
  }();
  return units;
}

void settle_m(Unit& unit, const Unit& beside) {
  if (unit.kind != Kind::m) return;
  if (beside.kind == Kind::time) unit = known_units().at("min");
  if (beside.kind == Kind::cores) unit = known_units().at("millicores");
}

}  // namespace

std::optional<Unit> parse_unit(std::string_view text) {
  constexpr std::array<std::string_view, 5> currencies = {"$", "\u20ac", "\u00a3", "\u00a5", "\u20b9"};
  if (text.empty() || text.size() > 12) return std::nullopt;
  // Case tells short names apart: m and M, MB and Mb.
  const auto found = known_units().find(text.size() > 2 ? lowered(text) : std::string(text));
  if (found != known_units().end()) return found->second;
  const bool is_word = std::ranges::all_of(text, [](char letter) { return is_letter(letter) || letter == '/'; });
  if (!is_word && std::ranges::count(currencies, text) == 0) return std::nullopt;
  return Unit{.kind = Kind::other, .name = std::string(text)};
}

std::optional<std::pair<Unit, Unit>> comparable(Unit first, Unit second) {
  settle_m(first, second);
  settle_m(second, first);
  const auto counts = [](const Unit& prefix, const Unit& base) {
    return prefix.kind == Kind::prefix && (base.kind == Kind::bytes || base.kind == Kind::cores);
  };
  const bool same_kind = first.kind == second.kind && (first.kind != Kind::other || first.name == second.name);
  if (!same_kind && !counts(first, second) && !counts(second, first)) return std::nullopt;
  return std::pair(std::move(first), std::move(second));
}

double rescaled(double number, const Unit& from, const Unit& to) {
  if ((from.multiple == to.multiple && from.exponent == to.exponent) || number == 0 || !std::isfinite(number)) {
    return number;
  }
  Decimal decimal = decimal_of(std::abs(number));
  decimal.digits *= from.multiple;
  decimal.exponent += from.exponent - to.exponent;
  for (; decimal.digits % to.multiple != 0 && decimal.digits < power_of_ten(37); --decimal.exponent)
    decimal.digits *= 10;
  decimal.digits /= to.multiple;
  return std::copysign(double_of(decimal), number);
}

}  // namespace lecam::io
