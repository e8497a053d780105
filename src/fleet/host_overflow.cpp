#include "fleet/host_overflow.hpp"

#include <algorithm>

#include "packing/bin_overflow.hpp"
#include "probability/size_data.hpp"

namespace lecam::fleet {
namespace {

constexpr Bracket impossible{.lower = 0, .upper = 0};

void join(Bracket& either, const Bracket& one) {
  either.lower += (1 - either.lower) * one.lower;
  either.upper += (1 - either.upper) * one.upper;
}

}  // namespace

HostOverflow host_overflow(const Fleet& problem, Model model, std::span<const int> items, int type,
                           const Accuracy& accuracy) {
  std::vector<std::vector<Size>> sizes(problem.resources.size());
  std::size_t rows = 0;
  for (const int item : items) {
    for (std::size_t r = 0; r < sizes.size(); ++r) {
      sizes[r].push_back(problem.items[item].sizes[r]);
      if (model != Model::independent) rows = std::max(rows, sizes[r].back().data().samples.size());
    }
  }
  HostOverflow overflow{.any = impossible, .by_resource = std::vector<double>(sizes.size())};
  std::vector<Bracket> any_in_row(rows, impossible);
  for (std::size_t r = 0; r < sizes.size(); ++r) {
    const double capacity = problem.bin_types[type].capacities[r];
    if (model != Model::aligned || rows == 0) {
      const Bracket independent = overflow_probability(sizes[r], capacity, accuracy);
      join(overflow.any, independent);
      overflow.by_resource[r] = independent.upper;
    }
    if (rows == 0) continue;
    const std::vector<Bracket> in_row = packing::row_overflows(sizes[r], rows, capacity, accuracy);
    for (std::size_t row = 0; row < rows; ++row) join(any_in_row[row], in_row[row]);
    overflow.by_resource[r] = std::max(overflow.by_resource[r], packing::average(in_row).upper);
  }
  const Bracket replayed = rows == 0 ? impossible : packing::average(any_in_row);
  overflow.any = {std::max(overflow.any.lower, replayed.lower), std::max(overflow.any.upper, replayed.upper)};
  return overflow;
}

HostOverflow settled_overflow(const Fleet& problem, std::span<const int> items, int type, double risk,
                              Accuracy accuracy) {
  HostOverflow overflow = host_overflow(problem, problem.model, items, type, accuracy);
  for (int round = 0; round < 2 && overflow.any.lower <= risk && risk < overflow.any.upper; ++round) {
    if (accuracy.give_up && accuracy.give_up()) break;
    accuracy.relative /= 300;
    accuracy.most_work *= 10;
    const Bracket coarse = overflow.any;
    overflow = host_overflow(problem, problem.model, items, type, accuracy);
    overflow.any.intersect(coarse);
  }
  return overflow;
}

}  // namespace lecam::fleet
