// The small tables around a fleet: bin types, rules and plans.
#pragma once

#include <string>
#include <vector>

#include "io/table.hpp"
#include "lecam/fleet.hpp"

namespace lecam::io {

/// A row for each type: `name`, a column for each resource (or `capacity`), and perhaps `cost` and `count`.
std::vector<BinType> read_bin_types(Table& table, const std::vector<std::string>& resources,
                                    const std::vector<Scale>& scales);

/// Rows of `id` with `apart`, `together` or `pin`. Items with the same text under `apart` or `together` form a group.
void read_rules(Table& table, Fleet& problem);

/// Rows of `id`, `bin` and perhaps `type`. A row without an id stands for an empty bin.
Placement read_plan(Table& table);

/// A row for each item, with its bin.
std::string plan_csv(const Fleet& problem, const Placement& placement);

}  // namespace lecam::io
