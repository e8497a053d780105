// Which column of a table plays which role.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/table.hpp"

namespace lecam::io {

/// From `--column ROLE=HEADER`. An empty header says that no column has the role.
using ColumnChoices = std::map<std::string, std::string, std::less<>>;

class Columns {
 public:
  /// A role that was not chosen goes to the column named after it or after a usual synonym, in any case.
  Columns(Table& table, const ColumnChoices& choices);

  /// Marks the column as used.
  std::optional<std::size_t> take(std::string_view role);
  std::size_t require(std::string_view role);

  [[nodiscard]] bool has(std::string_view role) const { return find(role).has_value(); }
  [[nodiscard]] bool was_chosen(std::string_view role) const { return choices_.contains(role); }

  /// Marks all columns that are left as used, and returns them. A first one without a header is an index, and left out.
  std::vector<std::size_t> take_rest();

  /// Tells the user of columns that were not read, and refuses choices that had no effect.
  void finish();

 private:
  [[nodiscard]] std::optional<std::size_t> find(std::string_view role) const;

  Table& table_;
  const ColumnChoices& choices_;
  std::vector<std::string> plain_headers_;
  std::vector<bool> used_;
  std::vector<std::string_view> asked_;
};

}  // namespace lecam::io
