// Which column of a table plays which role.
#pragma once

#include <cstddef>
#include <functional>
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

  /// Also takes a loose synonym, and tells the user so.
  std::size_t require(std::string_view role);

  [[nodiscard]] bool has(std::string_view role) const { return find(role).has_value(); }
  [[nodiscard]] bool was_chosen(std::string_view role) const { return choices_.contains(role); }

  /// The columns that are left. A first one without a header is an index, and is never among them.
  [[nodiscard]] std::vector<std::size_t> rest() const;

  /// Marks those as used too. Leaves out any with neither a header nor a cell.
  std::vector<std::size_t> take_rest();

  /// Those of the rest that have text and no number at all.
  [[nodiscard]] std::vector<std::size_t> text_columns() const;

  /// Marks the column as used, and as one to tell the user of.
  void skip(std::size_t column);

  /// Tells the user of columns that were not read, and refuses choices that had no effect.
  void finish();

 private:
  [[nodiscard]] std::optional<std::size_t> find(std::string_view role) const;
  [[nodiscard]] std::optional<std::size_t> find_loosely(std::string_view role) const;
  [[nodiscard]] std::optional<std::size_t> only_match(std::string_view role,
                                                      const std::function<bool(std::size_t)>& matches) const;
  [[nodiscard]] bool is_headed(std::size_t column, std::string_view header) const;
  void use(std::size_t column, std::string_view role);

  Table& table_;
  const ColumnChoices& choices_;
  std::vector<bool> used_;
  std::vector<bool> spoken_for_;  ///< By the user.
  std::vector<std::size_t> skipped_;
  std::vector<std::string_view> asked_;
};

}  // namespace lecam::io
