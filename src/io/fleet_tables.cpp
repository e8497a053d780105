#include "io/fleet_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include "io/columns.hpp"
#include "io/csv_cell.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

std::optional<std::size_t> take_first_of(Columns& columns, std::initializer_list<std::string_view> roles) {
  for (const std::string_view role : roles) {
    if (const std::optional<std::size_t> column = columns.take(role)) return column;
  }
  return std::nullopt;
}

std::string name_in(const Table& table, std::optional<std::size_t> column) {
  return column && !table.cell(*column).empty() ? std::string(without_formula_guard(table.name(*column))) : "";
}

std::size_t capacity_column(Table& table, Columns& columns, const std::string& resource, bool is_only) {
  const std::string wanted = Heading(resource).words;
  const std::vector<std::size_t> rest = columns.rest();
  for (const std::size_t column : rest) {
    const Heading& heading = table.headings()[column];
    if (heading.words == wanted || heading.stem == wanted || (is_only && heading.stem == "capacity")) return column;
  }
  if (is_only && rest.size() == 1) return rest[0];
  table.fail(fmt::format("no column is headed {}", quote(is_only ? "capacity" : resource)));
}

std::optional<std::size_t> read_count(const Table& table, std::size_t column) {
  const double count = table.cell(column) == "unlimited" ? HUGE_VAL : table.number(column);
  if (std::isnan(count) || count == HUGE_VAL) return std::nullopt;
  if (count < 0 || count != std::floor(count) || count > 1e15) {
    table.fail_at_cell(column, "a count must be a whole number, 0 or more, or empty for no limit");
  }
  return static_cast<std::size_t>(count);
}

}  // namespace

std::vector<BinType> read_bin_types(Table& table, const std::vector<std::string>& resources,
                                    const std::vector<Scale>& scales) {
  const ColumnChoices none;
  Columns columns(table, none);
  const std::optional<std::size_t> name = take_first_of(columns, {"type", "name", "id", "host"});
  if (!name) table.fail(R"(no column is headed "name" or "type")");
  table.expect_names(*name);
  const std::optional<std::size_t> cost = take_first_of(columns, {"cost", "price"});
  const std::optional<std::size_t> count = columns.take("count");
  std::vector<std::size_t> capacities;
  for (const std::string& resource : resources) {
    capacities.push_back(capacity_column(table, columns, resource, resources.size() == 1));
  }
  for (const std::size_t column : columns.rest()) {
    if (std::ranges::count(capacities, column) > 0) continue;
    table.notes().push_back(fmt::format("Not read from the bin types: {}.", quote(table.headers()[column])));
  }
  std::vector<BinType> types;
  while (table.next()) {
    BinType& type = types.emplace_back(BinType{.name = std::string(table.name(*name))});
    for (std::size_t r = 0; r < resources.size(); ++r) {
      type.capacities.push_back(table.amount(capacities[r], scales[r]));
      if (!std::isfinite(type.capacities[r])) table.fail_at_cell(capacities[r], "a capacity must be a finite number");
    }
    if (cost) type.cost = table.number(*cost);
    if (cost && !(type.cost >= 0 && type.cost < HUGE_VAL))
      table.fail_at_cell(*cost, "a cost must be a finite number, 0 or more");
    if (count) type.count = read_count(table, *count);
  }
  if (types.empty()) table.fail("there are no bin types");
  return types;
}

void read_rules(Table& table, Fleet& problem) {
  const ColumnChoices none;
  Columns columns(table, none);
  const std::size_t id = columns.require("id");
  const std::optional<std::size_t> apart = columns.take("apart");
  const std::optional<std::size_t> together = columns.take("together");
  const std::optional<std::size_t> pin = columns.take("pin");
  if (!apart && !together && !pin) table.fail(R"(no column is headed "apart", "together" or "pin")");
  columns.finish();
  std::map<std::string, std::vector<std::string>> apart_groups;
  std::map<std::string, std::vector<std::string>> together_groups;
  while (table.next()) {
    const std::string item(without_formula_guard(table.name(id)));
    for (const auto& [column, groups] : {std::pair{apart, &apart_groups}, {together, &together_groups}}) {
      const std::string group = name_in(table, column);
      if (!group.empty() && std::ranges::count((*groups)[group], item) == 0) (*groups)[group].push_back(item);
    }
    const std::string bin = name_in(table, pin);
    if (pin && !bin.empty() && problem.pins.try_emplace(item, bin).first->second != bin) {
      table.fail_at_cell(*pin, fmt::format("{} is already pinned to {}", quote(item), quote(problem.pins[item])));
    }
  }
  for (auto& [name, group] : apart_groups) problem.apart.push_back(std::move(group));
  for (auto& [name, group] : together_groups) problem.together.push_back(std::move(group));
}

Placement read_plan(Table& table) {
  const ColumnChoices none;
  Columns columns(table, none);
  const std::optional<std::size_t> found = take_first_of(columns, {"bin", "host", "node"});
  const std::size_t bin = found ? *found : columns.require("bin");
  const std::size_t id = columns.require("id");
  const std::optional<std::size_t> type = columns.take("type");
  std::unordered_map<std::string_view, std::size_t> positions;
  Placement placement;
  while (table.next()) {
    const auto [entry, is_new] = positions.try_emplace(table.name(bin), positions.size());
    if (is_new) placement.bins.push_back({.name = name_in(table, bin)});
    FleetBin& host = placement.bins[entry->second];
    if (const std::string stated = name_in(table, type); type && !stated.empty()) {
      if (!host.type.empty() && host.type != stated) {
        table.fail_at_cell(*type, fmt::format("an earlier line gives this bin the type {}", quote(host.type)));
      }
      host.type = stated;
    }
    if (!table.cell(id).empty()) host.items.push_back(name_in(table, id));
  }
  return placement;
}

std::string plan_csv(const Fleet& problem, const Placement& placement) {
  const bool has_types = !problem.bin_types[0].name.empty();
  std::string csv = "id,bin";
  for (const std::string& resource : problem.resources) {
    csv += "," + csv_cell("bin_mean_" + (problem.resources.size() == 1 ? "load" : resource));
  }
  csv += fmt::format(",bin_overflow{}{}\n", has_types ? ",type" : "", problem.current.empty() ? "" : ",moved_from");
  std::unordered_map<std::string_view, std::string_view> origins;
  for (const Move& move : placement.moves) origins[move.item] = move.from;
  for (const FleetBin& host : placement.bins) {
    std::string rest = "," + csv_cell(host.name);
    for (const ResourceLoad& load : host.loads) rest += fmt::format(",{:.9g}", load.mean);
    rest += fmt::format(",{}{}", host.overflow, has_types ? "," + csv_cell(host.type) : "");
    for (const std::string& id : host.items) {
      const std::string origin = origins.contains(id) ? csv_cell(origins[id]) : "";
      csv += csv_cell(id) + rest + (problem.current.empty() ? "" : "," + origin) + "\n";
    }
  }
  return csv;
}

}  // namespace lecam::io
