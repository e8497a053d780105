#include "schemes/unlimited_copies.hpp"

#include <utility>

namespace lecam::schemes {

RepeatedJobs best_repeats(const adaptive::Task& task, const CanonicalGrid& grid, double epsilon, Pace& pace) {
  std::vector<std::pair<int, Canonical>> items;
  for (const int job : task.endless) {
    for (Canonical& item : group_of(task, {&job, 1}, grid, epsilon)) {
      pace.spend_or_stop(3000 + 200 * static_cast<double>(item.cells.size()));
      if (item.activity() > 0 && item.profit() > 0) items.emplace_back(job, std::move(item));
    }
  }
  RepeatedJobs repeats{.by_room = std::vector(grid.last + 1, -1), .items = items.size()};
  std::vector<double> worths(grid.last + 1);
  for (std::int32_t room = 0; room <= grid.last; ++room) {
    for (const auto& [job, item] : items) {
      double worth = 0;
      for (std::size_t k = 0; k < item.cells.size() && item.cells[k] <= room; ++k) {
        worth += item.profits[k] + (item.cells[k] > 0 ? item.masses[k] * worths[room - item.cells[k]] : 0);
      }
      pace.spend_or_stop(5 + static_cast<double>(item.cells.size()));
      if (worth / item.activity() <= worths[room]) continue;
      worths[room] = worth / item.activity();
      repeats.by_room[room] = job;
    }
  }
  repeats.worth = worths.back();
  return repeats;
}

}  // namespace lecam::schemes
