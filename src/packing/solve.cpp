// Bin packing from end to end: round, construct, bound, search, and check the winner afresh.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_map>

#include "lecam/packing.hpp"
#include "packing/bin_overflow.hpp"
#include "packing/first_fit.hpp"
#include "packing/improve.hpp"
#include "packing/proof.hpp"
#include "packing/rules.hpp"
#include "packing/swap_search.hpp"
#include "search/lanes.hpp"
#include "search/parallel.hpp"

namespace lecam::packing {
namespace {

/// Empty if every item keeps the risk alone, and so the problem is feasible.
std::string oversized_items(const BinPacking& problem) {
  std::vector<std::string> named;
  std::size_t count = 0;
  for (const Item& item : problem.items) {
    const double overflow = item.size.tail(problem.capacity);
    if (overflow <= allowed_risk(problem) || ++count > 5) continue;
    named.push_back(fmt::format("\"{}\" (with probability {:.4g})", item.id, overflow));
  }
  if (count == 0) return {};
  return fmt::format("{} the capacity of {} more often than the risk of {} allows, even alone in a bin: {}{}",
                     count == 1 ? "an item exceeds" : fmt::format("{} items exceed", count), problem.capacity,
                     problem.risk, fmt::join(named, ", "), count > named.size() ? ", ..." : "");
}

std::vector<std::vector<int>> known_items_of(const BinPacking& problem, const Packing& start) {
  std::unordered_map<std::string_view, int> unplaced;
  for (const Item& item : problem.items) unplaced.emplace(item.id, unplaced.size());
  std::vector<std::vector<int>> bins;
  for (const Bin& bin : start.bins) {
    bins.emplace_back();
    for (const std::string& id : bin.items) {
      if (const auto entry = unplaced.extract(id)) bins.back().push_back(entry.mapped());
    }
  }
  return bins;
}

void construct(const Instance& instance, const Packing& start, Scoreboard<Bins>& board, int threads,
               const Watch& watch) {
  std::vector<int> items(instance.item_count());
  std::iota(items.begin(), items.end(), 0);
  constexpr std::array orders = {Order::burstiest_first, Order::largest_first};
  const std::size_t starts = start.bins.empty() ? 0 : 1;  // first, so that it wins a tie
  std::vector<Bins> packings(starts + orders.size());
  parallel_for(packings.size(), threads, [&](std::size_t k) {
    if (k > starts && watch.expired()) return;
    Pace pace = Pace::until_overdue(watch);
    packings[k] = k < starts ? complete(instance, known_items_of(instance.problem, start), pace)
                             : first_fit(instance, sorted_items(instance, items, orders.at(k - starts)), pace);
  });
  for (Bins& bins : packings) {
    const auto count = static_cast<double>(bins.size());
    if (count > 0 || items.empty()) board.offer(std::move(bins), count);
  }
}

void search(const Instance& instance, const VolumeBound& volume, Scoreboard<Bins>& board, const Options& options,
            const Watch& watch) {
  const bool whole = instance.type_of.size() <= SwapSearch::most_items(instance);
  std::vector<Findings> findings(3, Findings(board));
  bool proof_is_over = false;
  const auto prove = [&](Pace& pace) {
    prove_bound(instance, volume.weights, findings[0], pace);
    proof_is_over = true;
  };
  std::vector<Lane> lanes = {{prove, whole ? 2.0 : 1.0}};
  const auto improve = whole ? improve_whole : improve_part_by_part;
  for (std::size_t k = 1; k < (whole ? findings.size() : 2); ++k) {
    lanes.push_back({[&, k](Pace& pace) { improve(instance, findings[k], Random(options.seed, k), pace); }});
  }
  run_lanes(lanes, options.threads, watch, [&] {
    for (Findings& one : findings) one.hand_over(board);
    board.report();
    return !board.closed() && (whole || !proof_is_over);
  });
  if (!whole) improve_in_parts(instance, board, options, watch);
}

/// Bins that time no longer allows to be checked again keep the bound that the search proved for them.
Packing checked_afresh(const BinPacking& problem, Bins bins, int threads, const Watch& watch) {
  const auto give_up = [&] { return watch.overdue(); };
  const Accuracy accuracy{
      .relative = 1e-3, .most_work = 2e6 + 5e8 / static_cast<double>(bins.size() + 1), .give_up = give_up};
  Packing packing{.bins = std::vector<Bin>(bins.size())};
  parallel_for(bins.size(), threads, [&](std::size_t b) {
    std::ranges::sort(bins[b].items);
    const Bracket fresh = give_up() ? Bracket{} : bin_overflow(problem, bins[b].items, accuracy);
    const double overflow = std::min(fresh.upper, bins[b].overflow);
    if (std::max(fresh.lower, overflow) > allowed_risk(problem) * (1 + 1e-9)) {
      throw std::logic_error("a bin fails its final check");
    }
    packing.bins[b] = describe_bin(problem, bins[b].items, overflow);
  });
  return packing;
}

}  // namespace
}  // namespace lecam::packing

namespace lecam {

Result<Packing> solve(const BinPacking& problem, const Options& options, const Packing& start) {
  using namespace packing;  // NOLINT(google-build-using-namespace)
  Watch watch(options);
  validate(problem);
  if (std::string reason = oversized_items(problem); !reason.empty()) {
    return {.status = Status::infeasible, .reason = std::move(reason)};
  }
  Scoreboard<Bins> board(Objective::least_cost, problem.items.empty() ? 0 : 1, options, watch);
  try {
    const Instance instance(problem, options.threads, watch);
    const double set_up = watch.seconds();
    construct(instance, start, board, options.threads, watch);
    board.report();
    watch.reserve(std::min(watch.seconds() - set_up / 2, options.time_limit / 5));
    if (!board.closed() && instance.risk < 1) {
      const VolumeBound volume = volume_bound(instance, options.threads, watch);
      board.prove(whole_bins(volume.bins));
      if (!board.closed() && !watch.expired()) search(instance, volume, board, options, watch);
    }
  } catch (const Overdue& overdue) {
    return board.no_solution<Packing>(overdue.what());
  }
  return board.result(checked_afresh(problem, board.best(), options.threads, watch));
}

}  // namespace lecam
