// Collects the rows of a table into one size for each item, in whichever form the columns state them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/columns.hpp"
#include "io/table.hpp"
#include "lecam/size.hpp"
#include "structures/names.hpp"

namespace lecam::io {

/// For the first line of a summary.
struct SampleCount {
  std::size_t present = 0;
  std::size_t missing = 0;

  void add(const Size& size);
  void add(const std::vector<double>& samples);
  [[nodiscard]] std::string describe() const;
};

/// Fails at the table's current row if that many items are too many.
void check_item_count(const Table& table, std::size_t count);

/// In the current row, which must have one.
double read_probability(const Table& table, std::size_t column);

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

  /// Whether each row has just one sample, in a column whose header did not say that it is the size.
  [[nodiscard]] bool has_one_column_across() const { return across_.size() == 1; }

  /// After the last row. Puts the times in order, and returns a text for each.
  std::vector<std::string> finish();

  /// Call it once for each item, after that. Items may be built in parallel.
  Size build(std::size_t item, std::string_view id);

  [[nodiscard]] std::string describe() const;

 private:
  using Rows = std::span<const std::uint32_t>;

  void take_law_parameters(Columns& columns);
  void take_samples_across(Columns& columns);
  void add_row(std::size_t item);
  void add_time();
  void group_rows();
  [[nodiscard]] std::optional<int> short_whole_of(Rows rows) const;
  [[nodiscard]] Rows rows_of(std::size_t item) const;
  [[nodiscard]] Size read_law() const;
  [[nodiscard]] std::vector<double> by_moment(Rows rows, std::string_view id) const;
  [[nodiscard]] Size size_of(Rows rows, std::vector<double> values) const;

  Table& table_;
  std::optional<std::size_t> law_, size_, prob_, time_, date_;
  std::vector<std::pair<std::string, std::size_t>> parameters_;
  std::vector<std::size_t> across_;
  Names times_;
  std::deque<std::string> dated_times_;
  std::vector<std::size_t> moment_of_time_;
  std::size_t moments_ = 0;
  std::size_t samples_present_ = 0;

  // By item.
  std::vector<std::uint32_t> first_lines_;
  std::vector<Size> laws_;
  std::vector<std::vector<double>> samples_across_;

  // By row, where an item can have several. These are flat because most edges of a road network have one.
  std::vector<std::uint32_t> items_;
  std::vector<double> values_, probs_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> times_and_lines_;
  std::vector<std::uint32_t> rows_by_item_, item_begins_;

  std::vector<std::optional<Size>> short_wholes_;  ///< By value: the size that all items with just that value share.
};

}  // namespace lecam::io
