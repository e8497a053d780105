// A fleet from end to end: set the holdout aside, calibrate, place, and backtest.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "fleet/calibrate.hpp"
#include "fleet/conflicts.hpp"
#include "fleet/history.hpp"
#include "fleet/place.hpp"
#include "fleet/terms.hpp"
#include "lecam/error.hpp"
#include "lecam/fleet.hpp"

namespace lecam::fleet {
namespace {

Result<Placement> place_with_headroom(const Fleet& problem, const Options& options, const Placement& start) {
  const Watch watch(options);
  const Fleet reduced = without_headroom(problem);
  // Bins come whole, so some room is left over. Spread evenly, it is more headroom for nothing.
  const bool even = problem.calibrate && problem.current.empty();
  Result<Placement> result = place(reduced, for_share_of(options, watch, even ? 0.6 : 1), start);
  if (!result.solution) {
    if (problem.headroom > 0) result.reason += fmt::format(", at a headroom of {:g}%", 100 * problem.headroom);
    return result;
  }
  if (even) result.solution = evened_out(reduced, *result.solution, for_share_of(options, watch, 0.9));
  result.solution->headroom = problem.headroom;
  return result;
}

Result<Placement> place_calibrated(Fleet problem, const Options& options, const Placement& start) {
  const Watch watch(options);
  if (std::string conflict = plain_conflict(Rulebook(problem), options.threads, watch); !conflict.empty()) {
    return {.status = Status::infeasible, .reason = std::move(conflict)};
  }
  const Watch calibrating(for_share_of(options, watch, 0.7));
  Calibration calibration = calibrate(problem, options.threads, calibrating);
  if (!calibration.headroom) {
    if (calibrating.cause()) return {.status = *calibrating.cause(), .reason = "stopped before any headroom had held"};
    const HeadroomTrial& last = calibration.trials.back();
    return {.reason = fmt::format("the risk of {} held at no headroom: even at {:g}%, backtests overflowed {:.3g}%",
                                  problem.risk, 100 * last.headroom, 100 * last.overflow)};
  }
  const double stated = std::exchange(problem.headroom, *calibration.headroom);
  Result<Placement> result = place_with_headroom(problem, for_share_of(options, watch, 1), start);
  if (!result.solution) {
    if (problem.headroom > stated) result.reason += ". The backtests need that much; a stated headroom may be lower";
    return result;
  }
  result.solution->calibration = std::move(calibration.trials);
  if (calibrating.cause()) result.status = *calibrating.cause();  // less headroom might have held too
  return result;
}

/// What is proved at a higher risk holds at a lower one, for the same capacities.
void share_bound(const Result<Placement>& higher, Result<Placement>& lower, double gap) {
  if (!higher.solution || !lower.solution || higher.solution->headroom > lower.solution->headroom) return;
  if (higher.bound <= lower.bound) return;
  lower.bound = std::min(higher.bound, lower.value);
  lower.gap = (lower.value - lower.bound) / lower.value;
  if (lower.gap <= gap) lower.status = lower.gap == 0 ? Status::optimal : Status::within_gap;
}

}  // namespace
}  // namespace lecam::fleet

namespace lecam {

Result<Placement> solve(const Fleet& problem, const Options& options, const Placement& start) {
  const Watch watch(options);
  fleet::validate(problem);
  const auto place = [&](const Fleet& part, const Options& within) {
    return problem.calibrate ? fleet::place_calibrated(part, within, start)
                             : fleet::place_with_headroom(part, within, start);
  };
  if (problem.holdout == 0) return place(problem, fleet::for_share_of(options, watch, 1));
  const fleet::Split parts = fleet::split(problem);
  Result<Placement> result = place(parts.earlier, fleet::for_share_of(options, watch, 0.9));
  if (result.solution) {
    result.solution->backtest = fleet::replay_with_rules(parts, result.solution->bins, options.threads, watch);
  }
  return result;
}

std::vector<Result<Placement>> trade_off(const Fleet& problem, const std::vector<double>& risks, const Options& options,
                                         const Placement& start) {
  const Watch watch(options);
  if (problem.bins) throw InputError("a trade-off is between the risk and the bins, so their number cannot be given");
  Fleet one = problem;
  for (const double risk : risks) {
    one.risk = risk;
    fleet::validate(one);
  }
  std::vector<std::size_t> rising(risks.size());
  std::iota(rising.begin(), rising.end(), 0);
  std::ranges::stable_sort(rising, {}, [&](std::size_t k) { return risks[k]; });
  std::vector<Result<Placement>> results(risks.size());
  const Placement* from = &start;
  for (std::size_t turn = 0; turn < rising.size(); ++turn) {
    one.risk = risks[rising[turn]];
    Result<Placement>& result = results[rising[turn]];
    result = solve(one, fleet::for_share_of(options, watch, 1 / static_cast<double>(rising.size() - turn)), *from);
    if (result.solution) from = &*result.solution;
    for (std::size_t lower = 0; lower < turn; ++lower) fleet::share_bound(result, results[rising[lower]], options.gap);
  }
  return results;
}

}  // namespace lecam
