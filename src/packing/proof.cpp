#include "packing/proof.hpp"

#include <numeric>

#include "packing/column_generation.hpp"
#include "packing/first_fit.hpp"
#include "packing/price_bound.hpp"
#include "packing/relaxation.hpp"
#include "packing/variance_bound.hpp"

namespace lecam::packing {
namespace {

bool has_few_patterns(const Instance& instance) { return instance.types.size() <= 16 || instance.item_count() <= 30; }

double items_in_a_bin(const Instance& instance, const Findings& findings) {
  return static_cast<double>(instance.item_count()) / findings.fewest_bins();
}

/// Then prices take longer than the variance bound, and prove less.
bool is_crowded(const Instance& instance, const Findings& findings) {
  return instance.independent && items_in_a_bin(instance, findings) >= 8 && instance.types.size() > 200;
}

void prove_by_prices(const Instance& instance, std::span<const double> weights, Findings& findings, Pace& pace) {
  if (!instance.has_lower_laws) return;
  const Relaxation relaxation(instance, weights, pace);
  if (!pace.going() || !relaxation.table_fits()) return;

  const auto tune_prices = [&] {
    if (relaxation.certain() || findings.closed()) return;
    tune_price_bound(instance, relaxation, findings.fewest_bins(), pace, [&](double bound) { findings.prove(bound); });
  };
  const double per_bin = items_in_a_bin(instance, findings);
  const auto types = static_cast<double>(instance.types.size());
  const bool few_patterns = has_few_patterns(instance) || (per_bin <= 4 && types <= 200);
  const bool pricing_is_easy = few_patterns && (instance.exact || per_bin <= 2);
  const bool pricing_may_finish = few_patterns || per_bin * types <= (relaxation.certain() ? 20'000 : 3000);
  if (!pricing_is_easy) tune_prices();
  if (pricing_may_finish && PatternSearch::can_hold(relaxation) && !findings.closed()) {
    ColumnGeneration columns(instance, relaxation, findings, pace);
    if (!columns.solve_root() && pricing_is_easy) tune_prices();
    columns.dive();
    columns.close_gap();
  } else if (pricing_is_easy) {
    tune_prices();
  }
}

}  // namespace

void prove_bound(const Instance& instance, std::span<const double> weights, Findings& findings, Pace& pace) {
  const double per_bin = items_in_a_bin(instance, findings);
  int effort = 0;
  bool sees_variance = false;
  const auto prove_by_variance = [&](int efforts) {
    for (; effort < efforts && !findings.closed() && pace.going(); ++effort) {
      const double bound = variance_bound(instance, effort, pace);
      sees_variance |= bound > findings.bound();
      findings.prove(bound);
    }
  };
  if (per_bin >= 4 && !has_few_patterns(instance)) prove_by_variance(variance_efforts - 1);
  if (!findings.closed() && !(sees_variance && is_crowded(instance, findings)))
    prove_by_prices(instance, weights, findings, pace);
  if (per_bin >= 2) prove_by_variance(variance_efforts);
}

int prove_bins(const Instance& instance, std::span<const double> weights, int known, Pace& pace) {
  std::vector<int> items(instance.item_count());
  std::iota(items.begin(), items.end(), 0);
  Bins bins = first_fit(instance, sorted_items(instance, items, Order::burstiest_first), pace);
  const Options options;
  const Watch watch(options);
  Scoreboard<Bins> board(Objective::least_cost, 0, options, watch);
  const auto count = static_cast<double>(bins.size());
  board.offer(std::move(bins), count);
  Findings findings(board);
  if (count > known) prove_by_prices(instance, weights, findings, pace);
  return findings.bound();
}

}  // namespace lecam::packing
