#include "packing/bin_overflow.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "probability/ruler.hpp"
#include "probability/size_data.hpp"

namespace lecam::packing {
namespace {

Bracket row_overflow(std::span<const Size> sizes, std::size_t row, double capacity, const Accuracy& accuracy) {
  std::vector<Size> seen;
  for (const Size& size : sizes) {
    const std::vector<double>& samples = size.data().samples;
    seen.push_back(samples.empty() || std::isnan(samples[row]) ? size : Size(samples[row]));
  }
  return overflow_probability(seen, capacity, accuracy);
}

}  // namespace

std::vector<Bracket> row_overflows(std::span<const Size> sizes, std::size_t rows, double capacity,
                                   const Accuracy& accuracy) {
  // Rows that this ruler cannot settle go to `row_overflow`, which has a finer one.
  const Ruler ruler(sizes, capacity, 1e15);
  std::vector<Ticks> least(rows);
  std::vector<Ticks> most(rows);
  for (const Size& size : sizes) {
    const detail::SizeData& data = size.data();
    for (std::size_t row = 0; row < rows; ++row) {
      const bool known = !data.samples.empty() && !std::isnan(data.samples[row]);
      const Ticks low = ruler.floor(known ? data.samples[row] : data.values.front());
      least[row] += low;
      most[row] += known && ruler.exact() ? low : ruler.ceil(known ? data.samples[row] : data.values.back());
    }
  }
  const Accuracy each{.most_work = accuracy.most_work / static_cast<double>(rows), .give_up = accuracy.give_up};
  std::vector<Bracket> overflows(rows, {.lower = 0, .upper = 0});
  for (std::size_t row = 0; row < rows; ++row) {
    if (most[row] <= ruler.limit()) continue;
    overflows[row] = least[row] > ruler.limit() ? Bracket{.lower = 1} : row_overflow(sizes, row, capacity, each);
  }
  return overflows;
}

Bracket average(std::span<const Bracket> rows) {
  Bracket count{.lower = 0, .upper = 0};
  for (const Bracket& row : rows) {
    count.lower += row.lower;
    count.upper += row.upper;
  }
  const auto size = static_cast<double>(rows.size());
  return {.lower = count.lower / size, .upper = count.upper / size};
}

Bracket bin_overflow(const BinPacking& problem, std::span<const int> items, const Accuracy& accuracy) {
  std::vector<Size> sizes;
  std::size_t rows = 0;
  for (const int item : items) {
    sizes.push_back(problem.items[item].size);
    rows = std::max(rows, sizes.back().data().samples.size());
  }
  if (problem.model == Model::independent || rows == 0) return overflow_probability(sizes, problem.capacity, accuracy);
  const Bracket replayed = average(row_overflows(sizes, rows, problem.capacity, accuracy));
  if (problem.model == Model::aligned) return replayed;
  const Bracket independent = overflow_probability(sizes, problem.capacity, accuracy);
  return {.lower = std::max(replayed.lower, independent.lower), .upper = std::max(replayed.upper, independent.upper)};
}

Bin describe_bin(const BinPacking& problem, std::span<const int> items, double overflow) {
  Bin bin{.items = {}, .overflow = overflow};
  for (const int item : items) {
    bin.items.push_back(problem.items[item].id);
    bin.mean_load += problem.items[item].size.mean();
  }
  return bin;
}

}  // namespace lecam::packing
