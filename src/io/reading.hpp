// What a user may say about a file, to settle what the file itself leaves open.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/amount.hpp"

namespace lecam::io {

enum class DateOrder : std::uint8_t { unknown, day_first, month_first };

struct Reading {
  std::string encoding{};  ///< Of a file that is not Unicode.
  std::string sheet{};
  char separator = '\0';
  std::size_t header_line = 0;
  DecimalMark decimal = DecimalMark::unknown;
  DateOrder dates = DateOrder::unknown;
  std::string unit{};                  ///< Of bare numbers.
  std::optional<Scale> like{};         ///< Of another table, whose numbers this one's must match.
  std::vector<std::string> missing{};  ///< More texts that stand for a missing sample.
  std::vector<std::string> ignored{};  ///< Headers.
};

}  // namespace lecam::io
