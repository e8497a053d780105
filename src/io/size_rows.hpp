// Collects the rows of a table into one size for each item, in whichever form the columns state them.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "io/columns.hpp"
#include "io/table.hpp"
#include "lecam/size.hpp"

namespace lecam::io {

/// For the first line of a summary.
struct SampleCount {
  std::size_t present = 0;
  std::size_t missing = 0;

  void add(const Size& size);
  [[nodiscard]] std::string describe() const;
};

class SizeRows {
 public:
  /// Takes `law` and its parameters; or `size` with `prob`, `time` or neither; or else, if `samples_across`, all the
  /// columns that are left.
  SizeRows(Table& table, Columns& columns, bool samples_across);

  /// Whether the columns could hold sizes other than across.
  static bool fit(const Columns& columns) { return columns.has("size") || columns.has("law"); }

  /// The table's current row belongs to this item: an earlier one, or the next new one.
  void add(std::size_t item);

  /// Whether an item can have several rows.
  [[nodiscard]] bool rows_repeat() const { return size_.has_value(); }

  /// Whether the k-th samples of all items were taken together.
  [[nodiscard]] bool aligned() const { return time_.has_value() || across_.size() > 1; }

  /// Call it once for each item, after the last row. Items may be built in parallel.
  Size build(std::size_t item, std::string_view id);

  [[nodiscard]] std::string describe(const SampleCount& samples) const;

 private:
  struct Rows {
    std::size_t first_line;
    std::vector<double> values{};
    std::vector<double> probs{};
    std::vector<std::pair<std::size_t, std::size_t>> moments{};  ///< With the line.
    std::optional<Size> law{};
  };

  [[nodiscard]] Size read_law() const;
  [[nodiscard]] std::vector<double> in_time_order(const Rows& rows, std::string_view id) const;

  Table& table_;
  std::optional<std::size_t> law_, size_, prob_, time_;
  std::vector<std::pair<std::string, std::size_t>> parameters_;
  std::vector<std::size_t> across_;
  std::unordered_map<std::string_view, std::size_t> moments_;
  std::vector<Rows> items_;
};

}  // namespace lecam::io
