// A number with the unit that it was written in, and the one unit that a problem's numbers are brought to.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/numeral.hpp"
#include "io/unit.hpp"

namespace lecam::io {

struct Amount {
  double number = 0;
  Unit unit{};
  std::string written{};  ///< For messages, such as `--capacity 16Gi`.
};

/// Reads `4`, `2.85Gi`, `$5`, `1h30m`, `01:30:00`, `2 days 01:30:00` and `PT1H30M`. `1:30` comes as 90 of a unit of
/// its own, which Scale settles.
std::optional<Amount> parse_amount(std::string_view text, DecimalMark mark);

/// The value of an option. Throws InputError unless it is an amount, 0 or more.
Amount amount_of(std::string_view option, std::string_view text);

struct Scale {
  Unit unit{};         ///< Of the problem's numbers.
  Unit bare{};         ///< What a number without a unit means, if the user has said so.
  bool empty = false;  ///< There are no sizes, so any unit will do.

  /// In which bare numbers have this unit. Throws InputError if it is none.
  static Scale of(std::string_view unit);

  /// Makes `unit` one that this converts to without rounding too, if they are comparable.
  void include(const Unit& other);

  /// Throws InputError, naming the option that settles it, where the meaning would be a guess.
  [[nodiscard]] double convert(const Amount& amount) const;

  /// Of the unit; empty for bare numbers.
  [[nodiscard]] std::string name() const;

  /// ", in min", or nothing.
  [[nodiscard]] std::string describe() const;
};

}  // namespace lecam::io
