#include "packing/proof.hpp"

#include <numeric>

#include "packing/column_generation.hpp"
#include "packing/first_fit.hpp"
#include "packing/price_bound.hpp"
#include "packing/relaxation.hpp"

namespace lecam::packing {
namespace {

bool has_few_patterns(const Instance& instance) { return instance.types.size() <= 16 || instance.item_count() <= 30; }

}  // namespace

void prove_bound(const Instance& instance, std::span<const double> weights, Findings& findings, Pace& pace) {
  if (!instance.has_lower_laws) return;
  const Relaxation relaxation(instance, weights, pace);
  if (!pace.going() || !relaxation.table_fits()) return;

  const auto tune_prices = [&] {
    if (relaxation.certain() || findings.closed()) return;
    tune_price_bound(instance, relaxation, findings.fewest_bins(), pace, [&](double bound) { findings.prove(bound); });
  };
  const double per_bin = static_cast<double>(instance.item_count()) / findings.fewest_bins();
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
  if (count > known) prove_bound(instance, weights, findings, pace);
  return findings.bound();
}

}  // namespace lecam::packing
