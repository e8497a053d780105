// A table with a column for each item and a row for each moment.
#pragma once

#include "io/item_table.hpp"

namespace lecam::io {

/// Sets aside times, remarks and totals. Refuses a first column that could be either a clock or an item.
ItemTable read_wide_table(Table& table, Columns& columns, int threads);

}  // namespace lecam::io
