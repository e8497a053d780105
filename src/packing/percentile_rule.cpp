#include "packing/percentile_rule.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include "probability/ruler.hpp"

namespace lecam::packing {

std::optional<std::size_t> bins_by_percentile(const BinPacking& problem, double level, const Watch& watch) {
  std::vector<double> reserved;
  for (const Item& item : problem.items) {
    if (watch.overdue()) return std::nullopt;
    reserved.push_back(std::min(item.size.quantile(level), problem.capacity));
  }
  std::ranges::sort(reserved, std::greater());
  std::vector<Size> distinct;
  for (std::size_t k = 0; k < reserved.size(); ++k) {
    if (k == 0 || reserved[k] != reserved[k - 1]) distinct.emplace_back(reserved[k]);
  }
  const Ruler ruler(distinct, problem.capacity, 1e15);

  // A tree of the most room among the bins below each node.
  const std::size_t leaves = std::bit_ceil(reserved.size());
  std::vector<Ticks> room(2 * leaves, ruler.limit());
  std::size_t bins = 0;
  for (const double size : reserved) {
    const Ticks ticks = ruler.floor(size);
    std::size_t node = 1;
    while (node < leaves) node = room[2 * node] >= ticks ? 2 * node : 2 * node + 1;
    bins = std::max(bins, node - leaves + 1);
    room[node] -= ticks;
    for (node /= 2; node > 0; node /= 2) room[node] = std::max(room[2 * node], room[2 * node + 1]);
  }
  return bins;
}

}  // namespace lecam::packing
