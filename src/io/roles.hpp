// The words that people put at the head of a column.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "io/unit.hpp"

namespace lecam::io {

/// A header, as it is matched.
struct Heading {
  explicit Heading(std::string_view header);

  std::string words;  ///< In lower case, with underscores between them.
  std::string stem;   ///< Without the unit.
  Unit unit;          ///< From `duration (min)`, `duration_ms` or `minutes`.
  bool unit_in_brackets = false;
};

enum class Likeness : std::uint8_t {
  same,
  synonym,
  loose,  ///< Could as well be the name of an item, such as `cpu`. Counts only for a role that is needed.
};

bool suits(const Heading& heading, std::string_view role, Likeness likeness);

/// Whether the header is the name of a role or a synonym.
bool has_role(const Heading& heading);

/// Empty, NA, NaN and the like.
bool means_missing(std::string_view cell);

/// Total, Sum and the like.
bool means_total(std::string_view cell);

}  // namespace lecam::io
