#include "io/resource_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

#include "io/dates.hpp"
#include "lecam/error.hpp"
#include "probability/size_data.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

/// Empty unless every row has one.
std::vector<long double> instants_of(const ItemTable& table) {
  std::vector<long double> instants;
  for (const std::string& moment : table.moments) {
    const std::optional<Instant> instant = parse_instant(moment, DateOrder::unknown);
    if (!instant) return {};
    instants.push_back(instant->seconds);
  }
  return instants;
}

void keep_rows(ItemTable& table, const std::vector<std::size_t>& rows) {
  for (Item& item : table.items) {
    std::vector<double> samples;
    for (const std::size_t row : rows) samples.push_back(item.size.data().samples[row]);
    try {
      item.size = Size::samples(std::move(samples));
    } catch (const InputError&) {
      throw InputError(fmt::format("{} has no sample at the times that all tables share", quote(item.id)));
    }
  }
  std::vector<std::string> moments;
  for (const std::size_t row : rows) moments.push_back(table.moments[row]);
  table.moments = std::move(moments);
}

/// A time that recurs, as when clocks go back, is matched with its namesakes in turn.
using MomentKey = std::pair<std::string, int>;

std::vector<MomentKey> moment_keys(const ItemTable& table) {
  const std::vector<long double> instants = instants_of(table);
  std::unordered_map<std::string, int> seen;
  std::vector<MomentKey> keys;
  for (std::size_t row = 0; row < table.moments.size(); ++row) {
    const std::string text =
        instants.empty() ? table.moments[row] : fmt::format("{}", static_cast<double>(instants[row]));
    keys.emplace_back(text, seen[text]++);
  }
  return keys;
}

void line_up(std::vector<ResourceTable>& tables, std::vector<std::string>& notes) {
  const auto is_timed = [](const ResourceTable& one) { return one.table.aligned && !one.table.moments.empty(); };
  const auto is_as_first = [&](const ResourceTable& one) { return one.table.moments == tables[0].table.moments; };
  if (!std::ranges::all_of(tables, is_timed) || std::ranges::all_of(tables, is_as_first)) return;
  std::map<MomentKey, std::vector<std::size_t>> rows_at;
  for (const ResourceTable& one : tables) {
    std::size_t row = 0;
    for (const MomentKey& key : moment_keys(one.table)) rows_at[key].push_back(row++);
  }
  std::vector<std::vector<std::size_t>> kept(tables.size());
  for (const MomentKey& key : moment_keys(tables[0].table)) {
    const std::vector<std::size_t>& rows = rows_at[key];
    for (std::size_t t = 0; rows.size() == tables.size() && t < rows.size(); ++t) kept[t].push_back(rows[t]);
  }
  if (kept[0].empty()) {
    throw InputError(fmt::format("{} and the other tables have no time in common, so their rows cannot be lined up",
                                 tables[0].file));
  }
  for (std::size_t t = 0; t < tables.size(); ++t) {
    if (const std::size_t lost = tables[t].table.moments.size() - kept[t].size(); lost > 0) {
      notes.push_back(
          fmt::format("Left out: {} of {} that another table lacks.", counted(lost, "moment"), tables[t].file));
    }
    keep_rows(tables[t].table, kept[t]);
  }
}

}  // namespace

std::vector<Workload> join_resources(std::vector<ResourceTable> tables, std::vector<std::string>& notes) {
  line_up(tables, notes);
  std::vector<Workload> items;
  std::unordered_map<std::string_view, std::size_t> positions;
  for (const Item& item : tables[0].table.items) {
    if (tables.size() > 1) positions.emplace(item.id, items.size());
    items.push_back({item.id, {item.size}});
  }
  const auto refuse = [](const std::string& id, const ResourceTable& has, const ResourceTable& lacks) {
    throw InputError(fmt::format("{} is in {} but not in {}; every item needs a size of each resource", quote(id),
                                 has.file, lacks.file));
  };
  for (std::size_t t = 1; t < tables.size(); ++t) {
    for (const Item& item : tables[t].table.items) {
      if (!positions.contains(item.id)) refuse(item.id, tables[t], tables[0]);
      items[positions[item.id]].sizes.push_back(item.size);
    }
    for (const Workload& item : items) {
      if (item.sizes.size() <= t) refuse(item.id, tables[0], tables[t]);
    }
  }
  return items;
}

void put_earliest_first(ItemTable& table, std::vector<std::string>& notes) {
  const std::vector<long double> instants = instants_of(table);
  if (std::ranges::is_sorted(instants)) return;
  if (std::ranges::adjacent_find(instants, std::less_equal()) != instants.end()) {
    // Not sorted, since hours of the day may come round again.
    notes.emplace_back("Warning: the times do not rise, and the backtest takes the rows as they stand.");
    return;
  }
  std::vector<std::size_t> rows(instants.size());
  std::iota(rows.rbegin(), rows.rend(), 0);
  keep_rows(table, rows);
  notes.emplace_back("The latest row comes first, so the rows were taken from the bottom up.");
}

}  // namespace lecam::io
