#include "packing/improve.hpp"

#include <algorithm>
#include <iterator>

#include "packing/swap_search.hpp"
#include "search/parallel.hpp"

namespace lecam::packing {
namespace {

constexpr double first_work_on_a_part = 1e7;

void shrink(const Instance& instance, Bins& bins, double work, Random random, Pace& pace) {
  while (bins.size() > 1) {
    SwapSearch search(instance, bins, random, pace);
    const double limit = pace.spent() + work;
    while (!search.step()) {
      if (!pace.going() || pace.spent() > limit) return;
    }
    bins = search.bins();
  }
}

/// The first part is cut short by `offset`, so that other bins meet in each pass.
std::vector<Bins> split(const Bins& bins, std::size_t most_items, std::size_t offset) {
  std::vector<Bins> parts(1);
  std::size_t items = offset;
  for (const PackedBin& bin : bins) {
    if (items + bin.items.size() > most_items) {
      parts.emplace_back();
      items = 0;
    }
    parts.back().push_back(bin);
    items += bin.items.size();
  }
  return parts;
}

/// Passes over the parts of a packing, with more work on each whenever a pass gains little.
class PartPasses {
 public:
  PartPasses(const Instance& instance, Random random)
      : instance_(instance), most_items_(SwapSearch::most_items(instance)), random_(random) {}

  [[nodiscard]] bool have_hope() const { return work_ < patience(most_items_); }

  /// `for_each(count, task)` calls `task(part, pace)` for as many of the parts as it has time for.
  template <class ForEach>
  Bins next(const Bins& bins, const ForEach& for_each) {
    std::vector<Bins> parts = split(bins, most_items_, random_.below(most_items_ + 1));
    const std::size_t seed = random_.below(1U << 30U);
    for_each(parts.size(),
             [&](std::size_t part, Pace& pace) { shrink(instance_, parts[part], work_, Random(seed, part), pace); });
    Bins joined;
    for (Bins& part : parts) std::ranges::move(part, std::back_inserter(joined));
    if (4 * (bins.size() - joined.size()) < parts.size()) work_ *= 2;
    return joined;
  }

 private:
  const Instance& instance_;
  std::size_t most_items_;
  Random random_;
  double work_ = first_work_on_a_part;
};

}  // namespace

double patience(std::size_t items) {
  const auto count = static_cast<double>(items);
  return std::min(2e5 * count * count, 3e10);
}

void improve_whole(const Instance& instance, Findings& findings, Random random, Pace& pace) {
  while (findings.fewest_bins() > std::max(1, findings.bound())) {
    const int to_beat = findings.fewest_bins();
    const double limit = pace.spent() + patience(instance.item_count());
    SwapSearch search(instance, findings.best(), random, pace);
    while (findings.fewest_bins() == to_beat) {
      if (!pace.going() || pace.spent() > limit) return;
      if (search.step()) findings.offer(search.bins());
    }
  }
}

void improve_part_by_part(const Instance& instance, Findings& findings, Random random, Pace& pace) {
  const auto in_turn = [&](std::size_t count, const auto& task) {
    for (std::size_t part = 0; part < count && pace.going(); ++part) task(part, pace);
  };
  for (PartPasses passes(instance, random); passes.have_hope() && pace.going();) {
    findings.offer(passes.next(findings.best(), in_turn));
  }
}

void improve_in_parts(const Instance& instance, Scoreboard<Bins>& board, const Options& options, const Watch& watch) {
  const auto at_once = [&](std::size_t count, const auto& task) {
    parallel_for(count, options.threads, [&](std::size_t part) {
      Pace pace(watch);
      if (!watch.expired()) task(part, pace);
    });
  };
  for (PartPasses passes(instance, {options.seed, 0}); passes.have_hope() && !board.closed() && !watch.expired();) {
    Bins bins = passes.next(board.best(), at_once);
    const auto count = static_cast<double>(bins.size());
    board.offer(std::move(bins), count);
    board.report();
  }
}

}  // namespace lecam::packing
