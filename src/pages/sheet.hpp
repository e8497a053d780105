// What every page has: a headline, a few figures, its own sections, and what the value and the bound mean.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/json_value.hpp"
#include "lecam/goal.hpp"
#include "pages/html.hpp"
#include "pages/result_fields.hpp"

namespace lecam::pages {

inline constexpr std::string_view independence =
    "Sizes vary independently of each other, as the data describe them. If they move together, or the future differs "
    "from the data, the real figure differs too.";

/// A line under a list of `count` things of which only `most` are shown; nothing if all are.
Html left_out(std::size_t count, std::size_t most, std::string_view noun);

/// Four digits, for a figure that is only an illustration.
std::string roughly(double value);

/// The two proved figures, each rounded so that it claims no more than is proved.
struct Figures {
  Figures(const io::JsonValue& result, bool more_is_better, bool is_probability);
  Figures(const io::JsonValue& result, const Goal& goal);

  std::string value;
  std::optional<std::string> bound;  ///< An evaluation has none.
};

struct Tile {
  std::string label;
  std::string figure;
  std::string remark;
};

/// The remark under a figure that refers to the stated limits even if the value does not.
std::string as_stated(const io::JsonValue& result, const std::string& remark);

struct Sheet {
  std::string subject{};
  std::string headline{};
  Html lead{};
  std::vector<Tile> tiles{};
  Html body{};

  // Sentences.
  std::string value_means{};
  std::string bound_means{};
  std::string assumes{};
};

/// Adds what the head of the result says: why the search ended, warnings, a relaxation, a scheme.
Html laid_out(const Sheet& sheet, const io::JsonValue& result);

}  // namespace lecam::pages
