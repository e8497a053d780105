#include "io/wide_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/dates.hpp"
#include "io/size_rows.hpp"
#include "search/parallel.hpp"
#include "structures/names.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

using Samples = std::vector<std::vector<double>>;

/// Whether the values rise in equal steps, or just keep rising for long, as a clock does and a load does not.
bool looks_like_a_clock(const std::vector<double>& values) {
  if (values.size() < 3 || std::ranges::adjacent_find(values, std::not_fn(std::less())) != values.end()) return false;
  const double step = values[1] - values[0];
  const auto uneven = [&](double a, double b) { return !(std::abs(b - a - step) <= 1e-6 * step); };
  const bool is_since_1970 = values[0] > 1e9 && values.back() < 1.02 * values[0];
  return is_since_1970 || values.size() >= 20 ||
         (values.size() >= 5 && std::ranges::adjacent_find(values, uneven) == values.end());
}

bool never_repeats(const Table& table, std::size_t column) {
  Names seen;
  bool repeats = false;
  table.look_through([&](const Cells& cells) {
    const int earlier = seen.size();
    repeats = seen.add(cells[column]) < earlier;
    return !repeats;
  });
  return !repeats;
}

/// Takes the columns that are no items, and returns the one that gives the time.
std::optional<std::size_t> set_others_aside(Table& table, Columns& columns) {
  std::optional<std::size_t> time = columns.take("time");
  const Cells first = table.first_row();
  for (const std::size_t column : columns.rest()) {
    if (!is_date(first[column])) continue;
    columns.skip(column);
    if (!time) time = column;
  }
  // Text is a remark if it says so, or if each row is a moment of its own. Otherwise it may well name the items.
  const std::vector<std::size_t> texts = columns.text_columns();
  const bool rows_are_moments =
      !texts.empty() && time && columns.rest().size() > texts.size() + 1 && never_repeats(table, *time);
  for (const std::size_t column : texts) {
    if (!rows_are_moments && !suits(table.headings()[column], "remark", Likeness::synonym)) {
      table.fail_in_column(column, fmt::format("there is text, such as {1}, and no number. If it names the items, use "
                                               "--column id={0} --column size=HEADER; if it gives the time, --column "
                                               "time={0}; otherwise --ignore {0}",
                                               table.headers()[column], quote(first[column])));
    }
    columns.skip(column);
  }
  return time;
}

void check_wide_headers(const Table& table, const std::vector<std::size_t>& item_columns) {
  Names seen;
  std::vector<std::size_t> first_with;
  for (const std::size_t column : item_columns) {
    const std::size_t position = seen.add(table.headers()[column]);
    if (position == first_with.size()) first_with.push_back(column);
    if (first_with[position] != column && !table.headers()[column].empty()) {
      table.fail_in_column(column, fmt::format("column {} has the same header", first_with[position] + 1));
    }
  }
  const auto is_number = [&](std::size_t column) {
    const std::string_view header = table.headers()[column];
    return header.empty() || parse_numeral(header, DecimalMark::point) || parse_numeral(header, DecimalMark::comma);
  };
  const std::string_view corner = table.headers()[0];
  const bool lacks_corner = !item_columns.empty() && (item_columns[0] == 0 || is_date(corner));
  if (lacks_corner && std::ranges::all_of(item_columns, is_number)) {
    table.fail(
        "the first line holds only numbers, and must name the items; if these are their names, add a first "
        "column headed \"step\"");
  }
}

void check_first_column(const Table& table, std::size_t column, const std::vector<double>& values) {
  const bool is_named_so = suits(table.headings()[column], "time", Likeness::loose);
  if (!is_named_so && !looks_like_a_clock(values)) return;
  table.fail_in_column(column, fmt::format("this {} a clock. If it is the time, use --column time={}; if it is an "
                                           "item, --column time=",
                                           is_named_so ? "is named like" : "rises like", table.headers()[column]));
}

/// Whether the column rises from row to row, and has a name such as `hour` or `index`.
bool is_loosely_named_clock(const Table& table, std::size_t column) {
  if (!suits(table.headings()[column], "time", Likeness::loose)) return false;
  std::optional<Instant> last;
  bool rises = true;
  table.look_through([&](const Cells& cells) {
    if (means_total(cells[column])) return true;
    const std::optional<Instant> instant = parse_instant(cells[column], DateOrder::day_first);
    rises = instant && (!last || instant->seconds > last->seconds);
    last = instant;
    return rises;
  });
  return rises;
}

bool is_summary_label(std::string_view cell) {
  if (cell.empty() || !is_letter(cell[0])) return false;
  const Heading label(cell);
  const auto names = [&](std::string_view role) {
    return suits(label, role, Likeness::synonym) || suits(label, role, Likeness::loose);
  };
  return means_total(cell) || label.words == "median" || names("mean") || names("sd") || names("low") || names("high");
}

bool is_sum_of_others(const Samples& samples, std::size_t total) {
  for (std::size_t row = 0; row < samples[total].size(); ++row) {
    double sum = 0;
    for (std::size_t k = 0; k < samples.size(); ++k)
      sum += k == total || std::isnan(samples[k][row]) ? 0 : samples[k][row];
    if (std::abs(sum - samples[total][row]) > 0.02 * sum) return false;
  }
  return samples.size() > 2;
}

void drop_column_of_totals(Table& table, std::vector<std::size_t>& item_columns, Samples& samples) {
  const auto found = std::ranges::find_if(item_columns, [&](std::size_t k) { return means_total(table.headers()[k]); });
  if (found == item_columns.end()) return;
  const bool is_sum = is_sum_of_others(samples, found - item_columns.begin());
  table.notes().push_back(fmt::format(
      "The column {} {}.", quote(table.headers()[*found]),
      is_sum ? "is the sum of the others, and was not read" : "is not the sum of the others, so it is an item"));
  if (!is_sum) return;
  samples.erase(samples.begin() + (found - item_columns.begin()));
  item_columns.erase(found);
}

Samples read_samples(Table& table, const std::vector<std::size_t>& item_columns, std::optional<std::size_t> time,
                     std::vector<std::string>& moments) {
  Samples samples(item_columns.size());
  const std::size_t most_rows = table.most_rows();
  for (std::vector<double>& column : samples) column.reserve(most_rows);
  std::size_t summaries = 0;
  while (table.next()) {
    if (is_summary_label(table.cell(time.value_or(0))) && (time || item_columns.empty() || item_columns[0] > 0)) {
      ++summaries;
      continue;
    }
    if (time) moments.emplace_back(table.cell(*time));
    for (std::size_t k = 0; k < samples.size(); ++k) samples[k].push_back(table.size(item_columns[k]));
  }
  if (summaries > 0)
    table.notes().push_back(fmt::format("Not read: {} of totals or averages.", counted(summaries, "row")));
  return samples;
}

}  // namespace

ItemTable read_wide_table(Table& table, Columns& columns, int threads) {
  std::optional<std::size_t> time = set_others_aside(table, columns);
  const bool may_hide_clock = !time && !columns.was_chosen("time") && !columns.rest().empty();
  if (may_hide_clock && is_loosely_named_clock(table, columns.rest()[0])) columns.skip(*(time = columns.rest()[0]));
  std::vector<std::size_t> item_columns = columns.take_rest();
  columns.finish();
  check_wide_headers(table, item_columns);
  table.expect_sizes(item_columns, true);
  std::vector<std::string> moments;
  Samples samples = read_samples(table, item_columns, time, moments);
  if (may_hide_clock && !time && !samples.empty()) check_first_column(table, item_columns[0], samples[0]);
  drop_column_of_totals(table, item_columns, samples);

  const std::size_t rows = samples.empty() ? 0 : samples[0].size();
  std::vector<Item> items(samples.size());
  parallel_for(items.size(), threads, [&](std::size_t k) {
    table.watch().throw_if_overdue();
    const std::string_view id = table.headers()[item_columns[k]];
    if (id.empty()) table.fail_in_column(item_columns[k], "the column has values but no header");
    if (std::ranges::all_of(samples[k], [](double sample) { return std::isnan(sample); })) {
      table.fail_in_column(item_columns[k], fmt::format("there are no samples; --ignore {} leaves it out", id));
    }
    items[k] = {std::string(id), Size::samples(std::move(samples[k]))};
  });
  SampleCount count;
  for (const Item& item : items) count.add(item.size);
  std::string description = fmt::format("a wide table of {} with {} at {}{}", counted(items.size(), "item"),
                                        count.describe(), counted(rows, "moment"), table.scale().describe());
  return {.items = std::move(items),
          .aligned = true,
          .description = std::move(description),
          .scale = table.scale(),
          .moments = std::move(moments)};
}

}  // namespace lecam::io
