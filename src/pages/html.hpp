// Markup as a type of its own, so that users' text cannot get into a page unescaped.
#pragma once

#include <fmt/core.h>

#include <concepts>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace lecam::pages {

class Html {
 public:
  Html() = default;

  /// Any text becomes markup that shows it.
  template <std::convertible_to<std::string_view> Text>
  Html(const Text& text) : markup_(escaped(text)) {}  // NOLINT(google-explicit-constructor): text is always safe

  /// `pattern` is a literal with fmt's fields. Whatever fills them is escaped, unless it is Html or a number.
  template <std::size_t Length, class... Fields>
  static Html of(const char (&pattern)[Length], const Fields&... fields) {
    Html made;
    made.markup_ = fmt::format(fmt::runtime(pattern), filling(fields)...);
    return made;
  }

  Html& operator+=(const Html& more) {
    markup_ += more.markup_;
    return *this;
  }
  friend Html operator+(Html first, const Html& second) { return std::move(first += second); }

  [[nodiscard]] const std::string& markup() const { return markup_; }
  [[nodiscard]] bool empty() const { return markup_.empty(); }

 private:
  static std::string escaped(std::string_view text);

  template <class Field>
  static auto filling(const Field& field) {
    if constexpr (std::is_arithmetic_v<Field>) {
      return field;
    } else {
      return Html(field).markup_;
    }
  }

  std::string markup_;
};

/// An id or another name that the user chose.
Html name(std::string_view text);

/// The first few, and the rest folded away.
Html names(std::span<const std::string> texts, std::size_t shown, std::string_view separator = ", ");

Html paragraph(const Html& text);
Html aside(const Html& text);
Html warning(const Html& text);
Html section(std::string_view heading, const Html& content);

/// A bar from the left, over this share of its track. `style` is a class of the style sheet.
Html bar(double share, std::string_view style);
Html track(const Html& bars);

/// One entry of a legend.
Html key(std::string_view style, const Html& meaning);
Html legend(const Html& keys);

class Grid {
 public:
  /// `style` is "number", "wide" (for a track), "text", or "name" (for short text).
  struct Column {
    Html heading;
    std::string_view style = "number";
  };

  explicit Grid(std::vector<Column> columns) : columns_(std::move(columns)) {}

  /// A cell for each column.
  void add(const std::vector<Html>& cells);

  /// Leaves out the columns whose cells are all empty.
  [[nodiscard]] Html html() const;

 private:
  std::vector<Column> columns_;
  std::vector<std::vector<Html>> rows_;
};

}  // namespace lecam::pages
