// Items and their sizes from a long or a wide table.
#pragma once

#include <string>
#include <vector>

#include "io/columns.hpp"
#include "io/table.hpp"
#include "lecam/packing.hpp"

namespace lecam::io {

struct ItemTable {
  std::vector<Item> items;
  bool aligned = false;  ///< Whether the k-th samples of all items were taken together.
  std::string description;
};

ItemTable read_items(Table& table, const ColumnChoices& choices, int threads);

}  // namespace lecam::io
