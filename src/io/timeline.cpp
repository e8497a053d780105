#include "io/timeline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "io/dates.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

using Ranks = std::vector<std::size_t>;

/// Empty if some text is no time. Fails if they are times that cannot be compared.
std::optional<Ranks> ranks_of(std::span<const std::string_view> times, DateOrder order, const Table& table,
                              std::size_t column) {
  std::vector<Instant> instants;
  for (const std::string_view text : times) {
    if (instants.size() % 4096 == 0) table.watch().throw_if_overdue();
    const std::optional<Instant> instant = parse_instant(text, order);
    if (!instant) return std::nullopt;
    instants.push_back(*instant);
    if (instant->kind == instants[0].kind) continue;
    table.fail_in_column(column, fmt::format("{} and {} cannot be compared; write all times alike, with a zone or "
                                             "without, or ignore them with --column time=",
                                             quote(times[0]), quote(text)));
  }
  Ranks sorted(times.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::ranges::sort(sorted, {}, [&](std::size_t k) { return instants[k].seconds; });
  Ranks ranks(times.size());
  for (std::size_t k = 1; k < sorted.size(); ++k) {
    ranks[sorted[k]] = ranks[sorted[k - 1]] + (instants[sorted[k]].seconds > instants[sorted[k - 1]].seconds ? 1 : 0);
  }
  return ranks;
}

bool runs_one_way(const Ranks& ranks) {
  return std::ranges::adjacent_find(ranks, std::greater_equal()) == ranks.end() ||
         std::ranges::adjacent_find(ranks, std::less_equal()) == ranks.end();
}

}  // namespace

std::vector<std::size_t> in_time_order(std::span<const std::string_view> times, Table& table, std::size_t column) {
  const DateOrder stated = table.reading().dates;
  const auto by_day =
      stated == DateOrder::month_first ? std::nullopt : ranks_of(times, DateOrder::day_first, table, column);
  const auto by_month =
      stated == DateOrder::day_first ? std::nullopt : ranks_of(times, DateOrder::month_first, table, column);
  if (by_day && by_month && by_day != by_month) {
    if (runs_one_way(*by_day) != runs_one_way(*by_month) && std::ranges::max(*by_day) == std::ranges::max(*by_month)) {
      return runs_one_way(*by_day) ? *by_day : *by_month;
    }
    const std::size_t open = std::ranges::mismatch(*by_day, *by_month).in1 - by_day->begin();
    table.fail_in_column(column, fmt::format("where {} falls depends on whether days or months come first; say which "
                                             "with --dates day-first or --dates month-first",
                                             quote(times[open])));
  }
  if (by_day || by_month) return by_day ? *by_day : *by_month;
  if (std::ranges::any_of(times.first(std::min<std::size_t>(times.size(), 1000)), is_date)) {
    table.notes().emplace_back(
        "Not all times are dates of one kind, so they are matched as text, in the file's order.");
  }
  Ranks ranks(times.size());
  std::iota(ranks.begin(), ranks.end(), 0);
  return ranks;
}

}  // namespace lecam::io
