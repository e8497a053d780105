// Writes JSON straight into text. A result holds its whole problem, which as a tree would take ten times the memory.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lecam::io {

/// Objects within lists start new lines. Infinity is written as "inf", and NaN as null.
class JsonWriter {
 public:
  JsonWriter& open_object();
  JsonWriter& open_list();
  JsonWriter& close();
  JsonWriter& key(std::string_view name);
  JsonWriter& text(std::string_view value);
  JsonWriter& number(double value);
  JsonWriter& flag(bool value);
  JsonWriter& null();
  JsonWriter& numbers(std::span<const double> values);
  JsonWriter& texts(std::span<const std::string> values);

  /// Closes whatever is open.
  std::string finish();

 private:
  void separate(char gap = ' ');

  std::string out_;
  std::vector<char> closers_;
  bool needs_comma_ = false;
};

}  // namespace lecam::io
