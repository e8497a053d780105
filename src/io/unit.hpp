// The units that sizes may be written in, and how they relate.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace lecam::io {

/// multiple x 10^exponent of its kind's base. Within a kind each multiple divides the larger ones, so amounts convert
/// to the unit with the least multiple without rounding.
struct Unit {
  enum class Kind : std::uint8_t {
    none,
    time,
    bytes,
    cores,
    prefix,  ///< k, M, G: of bytes or of cores.
    m,       ///< Minutes or thousandths, as the units beside it show.
    percent,
    other,  ///< Any other word, such as kg, which agrees only with itself.
  };

  Kind kind = Kind::none;
  std::string name{};
  std::int64_t multiple = 1;
  int exponent = 0;

  [[nodiscard]] bool stated() const { return kind != Kind::none; }
  [[nodiscard]] bool known() const { return stated() && kind != Kind::other; }
  bool operator==(const Unit&) const = default;
};

/// Empty unless the text is a short word or a currency sign.
std::optional<Unit> parse_unit(std::string_view text);

/// Both units, with an `m` settled by the other one. Empty if they measure different things.
std::optional<std::pair<Unit, Unit>> comparable(Unit first, Unit second);

/// The decimal `number` of `from`, in `to`, rounded once. The units are comparable.
double rescaled(double number, const Unit& from, const Unit& to);

}  // namespace lecam::io
