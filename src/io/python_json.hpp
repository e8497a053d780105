// Python's json module writes Infinity, -Infinity and NaN, which JSON lacks.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lecam::io {

/// A text with those words, outside strings and comments, respelt as "inf", "-inf" and null.
class StandardJson {
 public:
  /// The original outlives this, and is copied only if it has such a word.
  explicit StandardJson(std::string_view original);

  [[nodiscard]] std::string_view text() const { return respelt_.empty() ? original_ : respelt_; }

  /// The original up to this offset of `text`.
  [[nodiscard]] std::string_view original_before(std::size_t offset) const;

 private:
  std::string_view original_;
  std::string respelt_;
  std::vector<std::size_t> nulls_;  ///< Each is a byte longer than the NaN that it replaces.
};

}  // namespace lecam::io
