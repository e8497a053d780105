// What every page has: a headline, a few figures, its own sections, and what the value and the bound mean.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/json_value.hpp"
#include "pages/html.hpp"

namespace lecam::pages {

/// Empty if the key is missing or null.
std::optional<double> number_at(const io::JsonValue& object, std::string_view key);

/// The entries of a list, or none if the key is missing.
std::vector<io::JsonValue> list_at(const io::JsonValue& object, std::string_view key);

/// The problem that a result repeats, or the part of it that it does.
io::JsonValue stated_in(const io::JsonValue& result);

/// The limit that the value refers to: the relaxed one, if there is one.
double limit_in(const io::JsonValue& result, std::string_view key);

/// With the result's unit, if it has one.
std::string measured(const io::JsonValue& result, const std::string& amount);
std::string axis_title(const io::JsonValue& result, const std::string& title);

/// Four digits, for a figure that is only an illustration.
std::string roughly(double value);

/// The two proved figures, each rounded so that it claims no more than is proved.
struct Figures {
  Figures(const io::JsonValue& result, bool more_is_better, bool is_probability);

  std::string value;
  std::optional<std::string> bound;  ///< An evaluation has none.
};

struct Tile {
  std::string label;
  std::string figure;
  std::string remark;
};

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
