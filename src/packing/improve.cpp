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

Bins joined(std::vector<Bins>& parts) {
  Bins bins;
  for (Bins& part : parts) std::ranges::move(part, std::back_inserter(bins));
  return bins;
}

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
  const std::size_t most_items = SwapSearch::most_items(instance);
  for (double work = first_work_on_a_part; work < patience(most_items) && pace.going(); work *= 2) {
    std::vector<Bins> parts = split(findings.best(), most_items, random.below(most_items + 1));
    for (Bins& part : parts) {
      if (pace.going()) shrink(instance, part, work, Random(random.below(1U << 30U), 0), pace);
    }
    findings.offer(joined(parts));
  }
}

void improve_in_parts(const Instance& instance, Scoreboard<Bins>& board, const Options& options, const Watch& watch) {
  const std::size_t most_items = SwapSearch::most_items(instance);
  Random random(options.seed, 0);
  for (double work = first_work_on_a_part; work < patience(most_items) && !board.closed() && !watch.expired();) {
    std::vector<Bins> parts = split(board.best(), most_items, random.below(most_items + 1));
    const std::size_t pass_seed = random.below(1U << 30U);
    parallel_for(parts.size(), options.threads, [&](std::size_t part) {
      Pace pace(watch);
      if (!watch.expired()) shrink(instance, parts[part], work, Random(pass_seed, part), pace);
    });
    Bins bins = joined(parts);
    const auto count = static_cast<double>(bins.size());
    if (board.value() - count < static_cast<double>(parts.size()) / 4) work *= 2;
    board.offer(std::move(bins), count);
    board.report();
  }
}

}  // namespace lecam::packing
