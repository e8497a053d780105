// What every page has: a headline, a few figures, its own sections, and what the value and the bound mean.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/json_value.hpp"
#include "lecam/goal.hpp"
#include "pages/html.hpp"

namespace lecam::pages {

inline constexpr std::string_view independence =
    "Sizes vary independently of each other, as the data describe them. If they move together, or the future differs "
    "from the data, the real figure differs too.";

/// Empty if the key is missing or null.
std::optional<double> number_at(const io::JsonValue& object, std::string_view key);

std::size_t count_in(const io::JsonValue& number);

/// The entries of a list, or none if the key is missing.
std::vector<io::JsonValue> list_at(const io::JsonValue& object, std::string_view key);

/// The problem that a result repeats, or the part of it that it does.
io::JsonValue stated_in(const io::JsonValue& result);

/// The limit that the value refers to: the relaxed one, if there is one.
double limit_in(const io::JsonValue& result, std::string_view key);

/// With the result's unit, if it has one. A packing has one for each resource.
std::string measured(const io::JsonValue& result, const std::string& amount, std::string_view resource = "size");
std::string axis_title(const io::JsonValue& result, const std::string& title);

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

/// Why there is no solution, or it is not feasible, as a sentence; empty if the result does not say.
std::string reason_in(const io::JsonValue& result);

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
