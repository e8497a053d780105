// Items and their sizes from a long or a wide table.
#pragma once

#include <string>
#include <vector>

#include "io/columns.hpp"
#include "io/table.hpp"
#include "lecam/item.hpp"

namespace lecam::io {

struct ItemTable {
  std::vector<Item> items;
  bool aligned = false;  ///< Whether the k-th samples of all items were taken together.
  std::string description;
  std::vector<double> profits{};
  Scale scale{};
  std::vector<std::string> moments{};  ///< The time of each sample as it was written, if there is a column for it.
};

ItemTable read_items(Table& table, const ColumnChoices& choices, int threads);

/// From a long table whose `profit` column is the same in all rows of an item, or empty in some.
ItemTable read_items_with_profits(Table& table, const ColumnChoices& choices, int threads);

}  // namespace lecam::io
