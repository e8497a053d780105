#include "packing/instance.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>

#include "packing/rules.hpp"
#include "probability/size_data.hpp"
#include "search/parallel.hpp"

namespace lecam::packing {
namespace {

constexpr double construction_work = 2e10;  // multiply-adds that one pass over all items may take
constexpr std::size_t most_types_to_price = 3000;

std::vector<Type> merge_equal_items(const BinPacking& problem, std::span<const double> profits) {
  const auto precedes = [&](int a, int b) {
    const Size& first = problem.items[a].size;
    const Size& second = problem.items[b].size;
    if (!profits.empty() && profits[a] != profits[b]) return profits[a] < profits[b];
    if (law_precedes(first, second)) return true;
    if (problem.model == Model::independent || law_precedes(second, first)) return false;
    const std::vector<double>& x = first.data().samples;
    const std::vector<double>& y = second.data().samples;
    if (x.size() != y.size() || x.empty()) return x.size() < y.size();
    return std::memcmp(x.data(), y.data(), x.size() * sizeof(double)) < 0;  // by bits, since NaN has no order
  };
  std::vector<int> order(problem.items.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, precedes);
  std::vector<Type> types;
  for (const int item : order) {
    if (types.empty() || precedes(types.back().items.back(), item)) types.push_back({.size = problem.items[item].size});
    types.back().items.push_back(item);
  }
  return types;
}

Ruler make_ruler(const std::vector<Type>& types, const BinPacking& problem) {
  std::vector<Size> sizes;
  sizes.reserve(types.size());
  for (const Type& type : types) sizes.push_back(type.size);
  // All items together must not overflow 64 bits.
  return {sizes, problem.capacity, std::min(1e15, 4e18 / static_cast<double>(problem.items.size() + 1))};
}

void summarise(Type& type, double capacity) {
  type.overflow_alone = type.size.tail(capacity);
  if (capacity == 0) {
    type.mean = type.overflow_alone;
    return;
  }
  type.mean = capped_mean(type.size, capacity) / capacity;
  const detail::SizeData& data = type.size.data();
  if (data.law) type.variance = std::min(type.mean * (1 - type.mean), data.variance / capacity / capacity);
  for (std::size_t k = 0; k < data.values.size(); ++k) {
    const double deviation = std::min(data.values[k] / capacity, 1.0) - type.mean;
    type.variance += data.probs[k] * deviation * deviation;
  }
}

/// Multiply-adds to round and place every item once.
double work_at(const Instance& instance, double cells) {
  double work = 0;
  for (const Type& type : instance.types) {
    const detail::SizeData& data = type.size.data();
    if (is_certain(type.size)) continue;
    const double range = data.law ? 12 * std::sqrt(type.variance) : 1;
    const double atoms = std::min(cells * std::min(range, 1.0) + 1, data.law ? cells : double(data.values.size()));
    work += atoms * (cells * static_cast<double>(type.items.size()) + (data.law ? 1500 : 0));
  }
  return work;
}

/// Rounding up costs half a cell for each item, so aim at 100 cells an item. An exact grid is worth a few times that.
std::int64_t choose_stride(const Instance& instance) {
  const double wanted = std::clamp(100 * instance.items_per_bin, 2000.0, 16000.0);
  const auto ticks = static_cast<double>(instance.capacity);
  if (instance.ruler.exact() && ticks <= 4 * wanted && work_at(instance, ticks) <= construction_work) return 1;
  double cells = wanted;
  while (cells > 500 && work_at(instance, cells) > construction_work) cells *= 0.7;
  return stride_for(instance.capacity, static_cast<std::int64_t>(cells));
}

/// With many items in a bin, it pays to round up on a finer grid and spread from there.
std::int32_t choose_spread_factor(const Instance& instance) {
  if (instance.items_per_bin < 40) return 1;
  for (const std::int32_t factor : {100, 50, 20, 10, 5, 2}) {
    if (instance.stride % factor == 0 && factor <= 2 * std::sqrt(instance.items_per_bin)) return factor;
  }
  return 1;
}

/// Replays that fail mostly fail on the busiest rows, and can then stop early.
std::vector<std::size_t> rows_busiest_first(const Instance& instance) {
  std::vector<double> totals(instance.rows);
  for (const Type& type : instance.types) {
    const std::vector<double>& samples = type.size.data().samples;
    for (std::size_t row = 0; row < std::min(instance.rows, samples.size()); ++row) {
      const double sample = std::isnan(samples[row]) ? 0 : std::min(samples[row], instance.problem.capacity);
      totals[row] += sample * static_cast<double>(type.items.size());
    }
  }
  std::vector<std::size_t> order(instance.rows);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) { return totals[a] > totals[b]; });
  return order;
}

void measure_trace(Type& type, const Ruler& ruler, const std::vector<std::size_t>& row_order) {
  const detail::SizeData& data = type.size.data();
  type.trace.resize(row_order.size());
  for (std::size_t k = 0; k < row_order.size(); ++k) {
    const double sample = is_certain(type.size) ? data.values[0] : data.samples[row_order[k]];
    if (std::isnan(sample)) {
      type.missing.resize(row_order.size());
      type.missing[k] = true;
    } else {
      type.trace[k] = static_cast<std::int64_t>(ruler.ceil(sample));
    }
  }
}

}  // namespace

Instance::Instance(const BinPacking& stated, int threads, const Watch& watch, std::span<const double> profits,
                   const Instance* same_rows_as)
    : problem(stated),
      types(merge_equal_items(stated, profits)),
      type_of(stated.items.size()),
      ruler(make_ruler(types, stated)),
      capacity(static_cast<std::int64_t>(ruler.limit())),
      risk(allowed_risk(stated)),
      rows(replayed_rows(stated)),
      independent(stated.model != Model::aligned || rows == 0),
      nothing{.size = 0, .upper = {.cells = {0}, .masses = {1}}, .trace = std::vector<std::int64_t>(rows)} {
  parallel_for(types.size(), threads, [&](std::size_t t) {
    watch.throw_if_overdue();
    summarise(types[t], problem.capacity);
    for (const int item : types[t].items) type_of[item] = static_cast<int>(t);
  });
  double total_mean = 0;
  for (const Type& type : types) total_mean += type.mean * static_cast<double>(type.items.size());
  items_per_bin = std::max(1.0, item_count() / std::max(1.0, total_mean));
  stride = choose_stride(*this);
  has_lower_laws = types.size() <= most_types_to_price;

  const std::int32_t factor = choose_spread_factor(*this);
  const double negligible = 1e-5 * risk / items_per_bin;
  row_order =
      same_rows_as != nullptr && same_rows_as->rows == rows ? same_rows_as->row_order : rows_busiest_first(*this);
  parallel_for(types.size(), threads, [&](std::size_t t) {
    watch.throw_if_overdue();
    Type& type = types[t];
    type.upper = round_size(type.size, ruler, {.stride = stride / factor, .negligible = negligible}, Rounding::up);
    if (factor > 1) type.upper = spread(type.upper, factor);
    if (has_lower_laws) {
      type.lower = round_size(type.size, ruler, {.stride = stride, .negligible = negligible}, Rounding::down);
    }
    measure_trace(type, ruler, row_order);
  });
  exact = ruler.exact() && has_lower_laws &&
          std::ranges::all_of(types, [](const Type& type) { return type.upper == type.lower; });
}

}  // namespace lecam::packing
