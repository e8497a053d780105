// What a number in a worksheet means, which only its format tells: a date, a duration, a percentage or a padded id.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace lecam::io {

class CellFormat {
 public:
  CellFormat() = default;

  /// From a format code such as `yyyy-mm-dd`, or from the number of a built-in one if there is no code.
  CellFormat(int id, std::string_view code, bool counts_from_1904);

  /// As the table reader takes it, with all the 15 digits that a spreadsheet keeps.
  [[nodiscard]] std::string show(double number) const;

 private:
  enum class Look : std::uint8_t { plain, percent, date, duration };

  Look look_ = Look::plain;
  std::size_t least_digits_ = 0;
  bool counts_from_1904_ = false;
};

}  // namespace lecam::io
