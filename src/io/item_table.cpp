#include "io/item_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/lookalikes.hpp"
#include "io/size_rows.hpp"
#include "io/wide_table.hpp"
#include "search/parallel.hpp"
#include "structures/names.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

void read_profit(const Table& table, std::size_t column, double& profit) {
  const double stated = table.number(column);
  if (stated < 0 || std::isinf(stated)) table.fail_at_cell(column, "a profit must be a finite number, 0 or more");
  if (stated < profit || stated > profit)
    table.fail_at_cell(column, fmt::format("an earlier line gives this item a profit of {}", profit));
  if (!std::isnan(stated)) profit = stated;
}

ItemTable read_long(Table& table, Columns& columns, int threads, std::optional<std::size_t> profit = std::nullopt) {
  const std::size_t id = columns.require("id");
  SizeRows rows(table, columns, false);
  columns.finish();
  const Size unset;
  Names ids;
  std::vector<Item> items;
  std::vector<double> profits;
  while (table.next()) {
    const std::size_t item = ids.add(table.name(id));
    const bool is_new = item == items.size();
    if (is_new) items.push_back({.id = std::string(ids.all()[item]), .size = unset});
    rows.add(item);
    if (is_new && profit) profits.push_back(std::nan(""));
    if (profit) read_profit(table, *profit, profits[item]);
  }
  for (std::size_t k = 0; k < profits.size(); ++k) {
    if (std::isnan(profits[k])) table.fail_in_column(*profit, quote(items[k].id) + " has no profit");
  }
  note_lookalikes(ids.size(), [&](std::size_t k) { return ids.all()[k]; }, "item", table.watch(), table.notes());
  std::vector<std::string> moments = rows.finish();
  parallel_for(items.size(), threads, [&](std::size_t k) { items[k].size = rows.build(k, items[k].id); });
  std::string description = fmt::format("a long table of {} {}", counted(items.size(), "item"), rows.describe());
  return {.items = std::move(items),
          .aligned = rows.aligned(),
          .description = std::move(description),
          .profits = std::move(profits),
          .scale = table.scale(),
          .moments = std::move(moments)};
}

/// As in a table headed `service,cpu`, which by its headers alone could be a wide one.
bool has_loosely_named_ids(const Table& table, const Columns& columns) {
  const Cells first = table.first_row();
  return std::ranges::any_of(columns.rest(), [&](std::size_t k) {
    const bool is_name = !table.is_missing(first[k]) && !Table::is_amount(first[k]) && !first[k].starts_with('#');
    return is_name && suits(table.headings()[k], "id", Likeness::loose);
  });
}

}  // namespace

ItemTable read_items(Table& table, const ColumnChoices& choices, int threads) {
  Columns columns(table, choices);
  const bool is_long = columns.has("id") || SizeRows::fit(columns) || has_loosely_named_ids(table, columns);
  return is_long ? read_long(table, columns, threads) : read_wide_table(table, columns, threads);
}

ItemTable read_items_with_profits(Table& table, const ColumnChoices& choices, int threads) {
  Columns columns(table, choices);
  return read_long(table, columns, threads, columns.require("profit"));
}

}  // namespace lecam::io
