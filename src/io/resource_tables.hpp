// Joins the tables of several resources into one list of workloads.
#pragma once

#include <string>
#include <vector>

#include "io/item_table.hpp"
#include "lecam/fleet.hpp"

namespace lecam::io {

struct ResourceTable {
  std::string file;  ///< For messages.
  ItemTable table;
};

/// Items are matched by id, and rows by their times if all tables have some. Throws InputError if an item is not in
/// every table, or aligned tables cannot be lined up.
std::vector<Workload> join_resources(std::vector<ResourceTable> tables, std::vector<std::string>& notes);

/// Turns a table whose latest row comes first the right way round.
void put_earliest_first(ItemTable& table, std::vector<std::string>& notes);

}  // namespace lecam::io
