#include "fleet_weights.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <span>

#include "packing/rules.hpp"
#include "probability/size_data.hpp"

namespace lecam::python {
namespace {

constexpr std::size_t thresholds = 51;  // from 0 to 0.5

/// Appends the total under each threshold.
void add_way(const BinPacking& shard, const std::function<double(const Size&)>& weigh, std::vector<double>& totals) {
  const std::size_t first = totals.size();
  totals.resize(first + thresholds);
  for (const Item& item : shard.items) {
    // The margin keeps rounding error from making two items that just fit look too heavy for each other.
    const double weight = std::min(1.0, weigh(item.size) * (1 - 1e-11));
    for (std::size_t k = 0; k < thresholds; ++k) {
      const double threshold = static_cast<double>(k) / 100;
      totals[first + k] += weight > 1 - threshold ? 1 : weight < threshold ? 0 : weight;
    }
  }
}

/// The average over these rows, without the `allowed` largest. A missing sample counts as the least possible.
double trimmed_average(const Size& size, std::span<const std::size_t> rows, std::size_t allowed) {
  const std::vector<double>& samples = size.data().samples;
  const double least = size.quantile(0);
  if (samples.empty()) return least;
  thread_local std::vector<double> seen;
  seen.clear();
  for (const std::size_t row : rows) seen.push_back(std::isnan(samples.at(row)) ? least : samples[row]);
  const auto kept = seen.begin() + static_cast<std::ptrdiff_t>(allowed);
  std::ranges::nth_element(seen, kept, std::greater());
  return static_cast<double>(std::accumulate(kept, seen.end(), 0.0L) / static_cast<long double>(rows.size() - allowed));
}

}  // namespace

Survey survey_of(const BinPacking& shard) {
  Survey survey{.row_totals = std::vector<double>(packing::replayed_rows(shard))};
  for (const Item& item : shard.items) {
    const detail::SizeData& data = item.size.data();
    survey.largest = std::max(survey.largest, data.law ? shard.capacity : std::min(shard.capacity, data.values.back()));
    for (std::size_t row = 0; row < std::min(survey.row_totals.size(), data.samples.size()); ++row) {
      if (!std::isnan(data.samples[row])) survey.row_totals[row] += std::min(data.samples[row], shard.capacity);
    }
  }
  return survey;
}

std::vector<double> total_weights(const BinPacking& shard, const Survey& fleet) {
  const double capacity = shard.capacity;
  const double risk = packing::allowed_risk(shard);
  std::vector<double> totals;
  if (capacity == 0 || risk >= 1) return totals;
  add_way(shard, [&](const Size& size) { return size.quantile(0) / capacity; }, totals);
  if (shard.model != Model::aligned) {
    for (const double share : {1.0, 0.5, 0.2, 0.05}) {
      const double cap = share * fleet.largest;
      add_way(
          shard, [&](const Size& size) { return capped_mean(size, cap) * (1 - risk) / (capacity + risk * cap); },
          totals);
    }
  }
  std::vector<std::size_t> busiest(fleet.row_totals.size());
  std::iota(busiest.begin(), busiest.end(), 0);
  std::ranges::stable_sort(busiest, std::greater(), [&](std::size_t row) { return fleet.row_totals[row]; });
  const auto allowed = static_cast<std::size_t>(risk * static_cast<double>(busiest.size()) * (1 + 1e-14));
  for (std::size_t rows = busiest.size(); rows > allowed; rows = rows * 2 / 5) {
    add_way(
        shard, [&](const Size& size) { return trimmed_average(size, {busiest.data(), rows}, allowed) / capacity; },
        totals);
  }
  return totals;
}

}  // namespace lecam::python
