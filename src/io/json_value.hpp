// A place in a JSON file, which says where it is when something is wrong there. Keeps nlohmann-json to one file.
#pragma once

#include <cstddef>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/input_file.hpp"
#include "search/watch.hpp"

namespace lecam::io {

/// Every accessor throws InputError, with the file and the path, if the value is of another kind.
class JsonValue {
 public:
  /// Skips comments, and takes Python's Infinity and NaN. Refuses repeated keys and deep nesting. Also throws Overdue.
  static JsonValue parse(const InputFile& file, const Watch& watch);

  /// Whether the file starts as JSON does, and a table does not.
  static bool is_likely(const InputFile& file);

  [[nodiscard]] bool is_null() const;
  [[nodiscard]] bool is_object() const;
  [[nodiscard]] bool is_list() const;
  [[nodiscard]] bool is_text(std::string_view text) const;

  [[nodiscard]] JsonValue at(std::string_view key) const;
  [[nodiscard]] std::optional<JsonValue> find(std::string_view key) const;
  [[nodiscard]] std::vector<std::string> keys() const;
  void allow_only(const std::vector<std::string_view>& allowed) const;

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] JsonValue operator[](std::size_t index) const;

  /// A number, or the text "inf" or "-inf".
  [[nodiscard]] double number() const;

  /// The same, and not negative.
  [[nodiscard]] double amount() const;

  /// A list of those. Where `allow_missing`, null gives NaN.
  [[nodiscard]] std::vector<double> amounts(bool allow_missing = false) const;

  [[nodiscard]] bool flag() const;
  [[nodiscard]] std::string text() const;

  /// Text, or a whole number as text.
  [[nodiscard]] std::string name() const;
  [[nodiscard]] std::vector<std::string> names() const;

  /// The position of this text among `names`.
  [[nodiscard]] std::size_t one_of(const std::vector<std::string_view>& names) const;

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  struct Document;

  JsonValue(std::shared_ptr<const Document> document, const nlohmann::json& value, std::string path);
  void expect(bool holds, std::string_view kind) const;

  std::shared_ptr<const Document> document_;
  const nlohmann::json* value_;
  std::string path_;
};

}  // namespace lecam::io
