#include "io/item_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "io/size_rows.hpp"
#include "lecam/error.hpp"
#include "search/parallel.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

SampleCount count_samples(const std::vector<Item>& items) {
  SampleCount count;
  for (const Item& item : items) count.add(item.size);
  return count;
}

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
  std::unordered_map<std::string_view, std::size_t> positions;
  std::vector<Item> items;
  std::vector<double> profits;
  while (table.next()) {
    const auto [entry, is_new] = positions.try_emplace(table.name(id), items.size());
    if (is_new) items.push_back({.id = std::string(entry->first), .size = {}});
    rows.add(entry->second);
    if (is_new && profit) profits.push_back(std::nan(""));
    if (profit) read_profit(table, *profit, profits[entry->second]);
  }
  for (std::size_t k = 0; k < profits.size(); ++k) {
    if (std::isnan(profits[k])) table.fail_in_column(*profit, quote(items[k].id) + " has no profit");
  }
  parallel_for(items.size(), threads, [&](std::size_t k) { items[k].size = rows.build(k, items[k].id); });
  std::string description =
      fmt::format("a long table of {} {}", counted(items.size(), "item"), rows.describe(count_samples(items)));
  return {.items = std::move(items),
          .aligned = rows.aligned(),
          .description = std::move(description),
          .profits = std::move(profits)};
}

/// Whether the values rise in equal steps, as a clock does and a load does not.
bool looks_like_a_clock(const std::vector<double>& values) {
  if (values.size() < 5) return false;
  const double step = values[1] - values[0];
  const auto uneven = [&](double a, double b) { return std::isnan(b - a) || std::abs(b - a - step) > 1e-6 * step; };
  return step > 0 && std::isfinite(step) && std::ranges::adjacent_find(values, uneven) == values.end();
}

void check_wide_headers(const Table& table, const std::vector<std::size_t>& item_columns) {
  std::unordered_map<std::string_view, std::size_t> seen(item_columns.size());
  for (const std::size_t column : item_columns) {
    const auto [entry, is_new] = seen.try_emplace(table.headers()[column], column);
    if (!is_new && !entry->first.empty()) {
      table.fail_in_column(column, fmt::format("column {} has the same header", entry->second + 1));
    }
  }
  const auto is_number = [](std::string_view header) { return parse_number(header).has_value(); };
  if (item_columns.size() == table.headers().size() && std::ranges::all_of(table.headers(), is_number)) {
    table.fail(
        "the first line holds only numbers, and must name the items; if these are their names, add a first "
        "column headed \"step\"");
  }
}

void check_first_cell(const Table& table) {
  try {
    static_cast<void>(table.number(0));
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{0}. If this column names the items, use --column id={1} --column size=HEADER; if it "
                    "gives the time, --column time={1}",
                    error.what(), table.headers()[0]));
  }
}

ItemTable read_wide(Table& table, Columns& columns, int threads) {
  const bool timed = columns.take("time").has_value();
  const std::vector<std::size_t> item_columns = columns.take_rest();
  columns.finish();
  check_wide_headers(table, item_columns);
  const bool first_is_item = !item_columns.empty() && item_columns[0] == 0;
  std::vector<std::vector<double>> samples(item_columns.size());
  const std::size_t most_rows = table.most_rows();
  for (std::vector<double>& column : samples) column.reserve(most_rows);
  std::size_t rows = 0;
  for (; table.next(); ++rows) {
    if (rows == 0 && first_is_item) check_first_cell(table);
    for (std::size_t k = 0; k < samples.size(); ++k) samples[k].push_back(table.size(item_columns[k]));
  }
  if (first_is_item && !timed && !columns.was_chosen("time") && looks_like_a_clock(samples[0])) {
    table.fail_in_column(0, fmt::format("this rises like a clock. If it is the time, use --column time={}; if it is an "
                                        "item, --column time=",
                                        table.headers()[0]));
  }

  std::vector<Item> items(samples.size());
  parallel_for(items.size(), threads, [&](std::size_t k) {
    table.watch().throw_if_overdue();
    items[k].id = table.headers()[item_columns[k]];
    const bool empty = std::ranges::all_of(samples[k], [](double sample) { return std::isnan(sample); });
    if (empty != items[k].id.empty()) {
      table.fail_in_column(item_columns[k], empty ? "there are no samples" : "the column has values but no header");
    }
    if (!empty) items[k].size = Size::samples(std::move(samples[k]));
  });
  std::erase_if(items, [](const Item& item) { return item.id.empty(); });  // left by separators at the ends of lines
  std::string description = fmt::format("a wide table of {} with {} at {}", counted(items.size(), "item"),
                                        count_samples(items).describe(), counted(rows, "moment"));
  return {.items = std::move(items), .aligned = true, .description = std::move(description)};
}

}  // namespace

ItemTable read_items(Table& table, const ColumnChoices& choices, int threads) {
  Columns columns(table, choices);
  const bool is_long = columns.has("id") || SizeRows::fit(columns);
  return is_long ? read_long(table, columns, threads) : read_wide(table, columns, threads);
}

ItemTable read_items_with_profits(Table& table, const ColumnChoices& choices, int threads) {
  Columns columns(table, choices);
  return read_long(table, columns, threads, columns.require("profit"));
}

}  // namespace lecam::io
