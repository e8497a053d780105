#include "packing/volume_bound.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "probability/size_data.hpp"
#include "search/parallel.hpp"

namespace lecam::packing {
namespace {

using Weigh = std::function<double(const Type&)>;

Weigh by_mean(const Instance& instance, double cap) {
  const double most = (instance.problem.capacity + instance.risk * cap) / (1 - instance.risk);
  return [=](const Type& type) { return capped_mean(type.size, cap) / most; };
}

/// Under every model a bin overflows for certain if these do.
Weigh by_least_value(const Instance& instance) {
  return [capacity = instance.problem.capacity](const Type& type) { return type.size.quantile(0) / capacity; };
}

/// With a missing sample at its least value, a row that overflows does so for certain.
Weigh by_busiest_rows(const Instance& instance, std::size_t rows, std::size_t allowed) {
  return [&instance, rows, allowed](const Type& type) {
    thread_local std::vector<std::int64_t> ticks;
    ticks.assign(type.trace.begin(), type.trace.begin() + static_cast<std::ptrdiff_t>(rows));
    for (std::size_t row = 0; row < rows; ++row) {
      if (!type.missing.empty() && type.missing[row]) {
        ticks[row] = static_cast<std::int64_t>(instance.ruler.floor(type.size.quantile(0)));
      } else if (!instance.ruler.exact() && ticks[row] > 0) {
        --ticks[row];
      }
    }
    const auto kept = ticks.begin() + static_cast<std::ptrdiff_t>(allowed);
    std::ranges::nth_element(ticks, kept, std::greater());
    const auto sum = static_cast<double>(std::accumulate(kept, ticks.end(), Ticks{0}));
    return sum / static_cast<double>(rows - allowed) /
           static_cast<double>(std::max<std::int64_t>(instance.capacity, 1));
  };
}

std::vector<Weigh> ways_to_weigh(const Instance& instance) {
  const double capacity = instance.problem.capacity;
  if (capacity == 0) return {};
  std::vector<Weigh> ways;
  if (instance.independent) {
    double largest = 0;
    for (const Type& type : instance.types) {
      largest = std::max(largest, type.size.data().law ? capacity : std::min(capacity, type.size.quantile(1)));
    }
    for (const double share : {1.0, 0.5, 0.2, 0.05}) ways.push_back(by_mean(instance, share * largest));
  }
  if (instance.rows > 0) {
    const auto allowed = static_cast<std::size_t>(instance.risk * static_cast<double>(instance.rows) * (1 + 1e-14));
    for (std::size_t rows = instance.rows; rows > allowed; rows = rows * 2 / 5) {
      ways.push_back(by_busiest_rows(instance, rows, allowed));
    }
  }
  ways.push_back(by_least_value(instance));
  return ways;
}

}  // namespace

double bins_for_weights(const Instance& instance, const std::vector<double>& weights) {
  std::vector<std::pair<double, double>> sorted;  // weight and count
  double total = 0;
  for (std::size_t t = 0; t < weights.size(); ++t) {
    sorted.emplace_back(weights[t], instance.types[t].items.size());
    total += weights[t] * sorted.back().second;
  }
  std::ranges::sort(sorted);
  double best = total;
  auto large = sorted.rbegin();
  const auto raise_above = [&](double limit) {
    for (; large != sorted.rend() && large->first > limit; ++large) total += (1 - large->first) * large->second;
    best = std::max(best, total);
  };
  for (auto small = sorted.begin(); small != sorted.end() && small->first <= 0.5; ++small) {
    raise_above(1 - small->first);
    total -= small->first * small->second;
  }
  raise_above(0.5);
  return best;
}

VolumeBound volume_bound(const Instance& instance, int threads, const Watch& watch) {
  const std::vector<Weigh> ways = ways_to_weigh(instance);
  std::vector<VolumeBound> bounds(ways.size() + 1, {.weights = std::vector<double>(instance.types.size())});
  parallel_for(ways.size(), threads, [&](std::size_t way) {
    std::vector<double>& weights = bounds[way].weights;
    for (std::size_t t = 0; t < weights.size(); ++t) {
      if (t % 256 == 0 && (way == 0 ? watch.overdue() : watch.expired())) break;  // a weight of 0 is always true
      // The margin keeps rounding error from making two items that just fit look too heavy for each other.
      weights[t] = std::min(1.0, ways[way](instance.types[t]) * (1 - 1e-11));
    }
    bounds[way].bins = bins_for_weights(instance, weights);
  });
  return std::move(*std::ranges::max_element(bounds, {}, &VolumeBound::bins));
}

int whole_bins(double bound) { return static_cast<int>(std::ceil(bound * (1 - 1e-9))); }

}  // namespace lecam::packing
