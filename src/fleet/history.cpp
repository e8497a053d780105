#include "fleet/history.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include "fleet/construct.hpp"
#include "fleet/describe.hpp"
#include "fleet/host_overflow.hpp"
#include "fleet/terms.hpp"
#include "lecam/error.hpp"
#include "probability/size_data.hpp"
#include "search/parallel.hpp"
#include "text/text.hpp"

namespace lecam::fleet {
namespace {

/// Empty if it has no sample there.
std::optional<Size> size_in_rows(const Size& size, std::size_t begin, std::size_t end) {
  const std::span<const double> all = size.data().samples;
  if (all.empty()) return size;
  const std::span<const double> samples = all.subspan(begin, end - begin);
  if (std::ranges::all_of(samples, [](double sample) { return std::isnan(sample); })) return std::nullopt;
  return Size::samples({samples.begin(), samples.end()});
}

/// Empty if the bins or the time do not suffice. The rule knows no limit on moves.
std::optional<Backtest::PercentileRule> percentile_rule(const Split& parts, double level, int threads,
                                                        const Watch& watch) {
  Fleet reserved = parts.earlier;
  reserved.model = Model::independent;
  reserved.risk = 0;
  reserved.bins.reset();
  reserved.max_moves.reset();
  for (std::size_t r = 0; r < reserved.resources.size(); ++r) {
    const double largest = largest_capacity(reserved, r);
    for (Workload& item : reserved.items) item.sizes[r] = std::min(item.sizes[r].quantile(level), largest);
  }
  const Rulebook rules(reserved);
  try {
    const Measures measures(rules, threads, watch);
    Pace pace = Pace::until_overdue(watch);
    const Layout layout = construct(measures, {}, packing::Order::largest_first, pace);
    if (!measures.holds(layout)) return std::nullopt;
    const Backtest seen = replay(parts.later, hosts_of(rules, layout), threads, watch);
    return Backtest::PercentileRule{level, layout.size(), rules.cost(layout), seen.mean_overflow, seen.worst_overflow};
  } catch (const Overdue&) {
    return std::nullopt;
  }
}

}  // namespace

Fleet in_rows(const Fleet& problem, std::size_t begin, std::size_t end) {
  Fleet part = problem;
  part.holdout = 0;
  std::unordered_set<std::string> absent;
  for (Workload& item : part.items) {
    for (Size& size : item.sizes) {
      const std::optional<Size> seen = size_in_rows(size, begin, end);
      if (!seen) absent.insert(item.id);
      size = seen.value_or(size);
    }
  }
  std::erase_if(part.items, [&](const Workload& item) { return absent.contains(item.id); });
  drop_rules_of_absent_items(part);
  return part;
}

Split split(const Fleet& problem) {
  const std::size_t rows = aligned_rows(problem);
  const auto later = static_cast<std::size_t>(std::llround(problem.holdout * static_cast<double>(rows)));
  if (later == 0 || later == rows) {
    throw InputError(fmt::format("a holdout of {} of {} leaves none to {} on", problem.holdout, counted(rows, "row"),
                                 later == 0 ? "test" : "pack"));
  }
  return {.earlier = in_rows(problem, 0, rows - later), .later = in_rows(problem, rows - later, rows)};
}

Backtest replay(const Fleet& later, const std::vector<FleetBin>& bins, int threads, const Watch& watch) {
  Backtest seen{.rows = aligned_rows(later), .overflows = std::vector<double>(bins.size(), 1)};
  compare_items(later, bins, seen.new_items, seen.gone_items);
  std::unordered_map<std::string_view, int> position;
  for (const Workload& item : later.items) position.emplace(item.id, position.size());
  const Accuracy accuracy{.most_work = 1e7 + 1e9 / static_cast<double>(bins.size() + 1),
                          .give_up = [&] { return watch.overdue(); }};
  parallel_for(bins.size(), threads, [&](std::size_t b) {
    std::vector<int> items;
    for (const std::string& id : bins[b].items) {
      if (const auto found = position.find(id); found != position.end()) items.push_back(found->second);
    }
    const int type = type_of(later, bins[b].name, bins[b].type);
    seen.overflows[b] = host_overflow(later, Model::aligned, items, type, accuracy).any.upper;
  });
  const auto in_use = std::ranges::count_if(bins, [](const FleetBin& host) { return !host.items.empty(); });
  for (const double overflow : seen.overflows) {
    if (overflow > 0) seen.mean_overflow += overflow / static_cast<double>(in_use);
    seen.worst_overflow = std::max(seen.worst_overflow, overflow);
  }
  return seen;
}

Backtest replay_with_rules(const Split& parts, const std::vector<FleetBin>& bins, int threads, const Watch& watch) {
  Backtest seen = replay(parts.later, bins, threads, watch);
  for (const double level : {0.95, 0.99}) {
    if (const auto rule = percentile_rule(parts, level, threads, watch)) seen.percentile_rules.push_back(*rule);
  }
  return seen;
}

}  // namespace lecam::fleet
