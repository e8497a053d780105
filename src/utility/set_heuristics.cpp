#include "utility/set_heuristics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "search/batch.hpp"
#include "search/random.hpp"

namespace lecam::utility {
namespace {

using Oracle = std::function<std::optional<Lightest>(std::size_t, Pace&)>;

using Weighed = std::vector<std::optional<std::pair<Set, Bracket>>>;

constexpr double hull_budget = 3e7;

/// Leaves out the best set, whose worth is known.
Weighed weigh_batch(const SetInstance& instance, std::size_t count, const Oracle& oracle, const Standing& standing,
                    Pace& pace) {
  Weighed weighed(count);
  run_batch(count, instance.threads, instance.watch, pace, [&](std::size_t k, Pace& own) {
    std::optional<Lightest> found = oracle(k, own);
    if (!found) return;
    std::ranges::sort(found->items);
    if (found->items != standing.best()) weighed[k].emplace(found->items, standing.weigh(found->items, own));
  });
  return weighed;
}

/// Returns whether the best set changed.
bool try_batch(const SetInstance& instance, std::size_t count, const Oracle& oracle, Standing& standing, Pace& pace) {
  bool improved = false;
  for (const auto& one : weigh_batch(instance, count, oracle, standing, pace))
    improved |= one && standing.offer(one->first, one->second);
  return improved;
}

void prove_by_chernoff(const SetInstance& instance, Standing& standing, Pace& pace) {
  const Fates free(instance.sizes.size());
  const Payoff& payoff = standing.payoff();
  const double spread = standing.spread_of_best(instance.moments);
  constexpr std::array tilts = {0.0, 0.3, 1.0, 2.0, 4.0, 30.0, 1000.0};
  std::array<double, tilts.size()> bounds{};
  std::array<std::optional<Lightest>, tilts.size()> found;
  run_batch(tilts.size(), instance.threads, instance.watch, pace, [&](std::size_t k, Pace& own) {
    const double tilt = tilts.at(k) / spread;
    found.at(k) = instance.family.lightest({instance.tilted_weights(tilt), free}, own);
    bounds.at(k) = payoff.past() + std::exp(payoff.chernoff_scale(tilt) - found.at(k).value().least);
  });
  standing.prove(std::ranges::min(bounds));
  if (!standing.closed())
    try_batch(instance, tilts.size(), [&](std::size_t k, Pace&) { return found.at(k); }, standing, pace);
}

/// A set that is lightest under mean + k x variance, for some k.
struct Corner {
  Moments total;
  double worth;
};

std::vector<Corner> try_cautions(const SetInstance& instance, Standing& standing, Pace& pace) {
  const Fates free(instance.sizes.size());
  const double spread = standing.spread_of_best(instance.moments);
  constexpr std::array cautions = {0.15, 0.3, 0.5, 0.8, 1.2, 2.0, 4.0, 20.0};
  const auto oracle = [&](std::size_t k, Pace& own) {
    return instance.family.lightest({instance.cautious_weights(std::min(cautions.at(k) / spread, 1e50)), free}, own);
  };
  std::vector<Corner> corners = {{total_of(instance.moments, *standing.best()), standing.value()}};
  for (const auto& one : weigh_batch(instance, cautions.size(), oracle, standing, pace)) {
    if (!one) continue;
    corners.push_back({total_of(instance.moments, one->first), one->second.lower});
    standing.offer(one->first, one->second);
  }
  return corners;
}

/// Finds the corners of the lower hull of (mean, variance) beside the best ones, each by the k at which two neighbours
/// weigh the same. Stops at the budget, or where the corners are clearly poorer than the best set.
void split_hull(const SetInstance& instance, std::vector<Corner> corners, Standing& standing, Pace& pace) {
  struct Side {
    Corner risky, steady;
    [[nodiscard]] double worth() const { return std::max(risky.worth, steady.worth); }
  };
  std::ranges::sort(corners, std::greater(), [](const Corner& corner) { return corner.total.variance; });
  std::vector<Side> sides;
  const auto add_side = [&](const Corner& risky, const Corner& steady) {
    if (risky.total.variance > steady.total.variance * (1 + 1e-12) && steady.total.mean > risky.total.mean)
      sides.push_back({risky, steady});
  };
  for (std::size_t k = 1; k < corners.size(); ++k) add_side(corners[k - 1], corners[k]);
  const Fates free(instance.sizes.size());
  for (const double last_work = pace.spent() + hull_budget; !sides.empty() && pace.spent() < last_work;) {
    std::iter_swap(std::ranges::max_element(sides, {}, &Side::worth), sides.end() - 1);
    const auto [risky, steady] = sides.back();
    if (sides.back().worth() < standing.value() - 0.003 * standing.payoff().range() || standing.closed()) return;
    sides.pop_back();
    const double caution = (steady.total.mean - risky.total.mean) / (risky.total.variance - steady.total.variance);
    if (!(caution < 1e50)) continue;
    Set set = instance.family.lightest({instance.cautious_weights(caution), free}, pace).value().items;
    std::ranges::sort(set);
    const Moments total = total_of(instance.moments, set);
    if (!(total.mean + caution * total.variance < (risky.total.mean + caution * risky.total.variance) * (1 - 1e-12)))
      continue;
    const Corner middle{total, standing.consider(set, pace).lower};
    add_side(risky, middle);
    add_side(middle, steady);
  }
}

/// Blends means and noise, from the lightest total to the heaviest.
void sweep_totals(const SetInstance& instance, Standing& standing, Pace& pace) {
  const Fates free(instance.sizes.size());
  const std::vector<double> means = instance.cautious_weights(0);
  const double typical = std::reduce(means.begin(), means.end()) / static_cast<double>(means.size() + 1);
  constexpr std::size_t steps = 32;
  const auto oracle = [&](std::size_t k, Pace& own) {
    const double blend = 2 * static_cast<double>(k) / (steps - 1) - 1;
    Random random(instance.seed, k);
    std::vector<double> weights;
    for (const double mean : means)
      weights.push_back(blend * mean + 4 * (1 - std::abs(blend)) * typical * (random.uniform() - 0.5));
    return instance.family.lightest({weights, free}, own);
  };
  try_batch(instance, steps, oracle, standing, pace);
}

}  // namespace

void sweep_weights(const SetInstance& instance, Standing& standing, Pace& pace) {
  if (!standing.closed()) split_hull(instance, try_cautions(instance, standing, pace), standing, pace);
  prove_by_chernoff(instance, standing, pace);
  if (!standing.closed() && !standing.payoff().falls()) sweep_totals(instance, standing, pace);
}

std::vector<double> follow_margins(const SetInstance& instance, const SetModel& model, Standing& standing, Pace& pace) {
  const Fates free(instance.sizes.size());
  for (int step = 0;; ++step) {
    std::vector<double> weights = model.marginal_weights(*standing.best(), pace);
    const auto oracle = [&](std::size_t, Pace& own) { return instance.family.lightest({weights, free}, own); };
    if (step == 10 || !try_batch(instance, 1, oracle, standing, pace)) return weights;
  }
}

void try_exchanges(const SetInstance& instance, std::span<const double> weights, Standing& standing, double budget,
                   Pace& pace) {
  constexpr std::size_t batch = 16;
  const std::size_t items = weights.size();
  const double heaviest = items == 0 ? 0 : std::ranges::max(weights);
  const double last_work = pace.spent() + budget;
  Random random(instance.seed, 0);
  Set order = items_with(Fate::free, Fates(items));
  for (std::size_t k = items; k > 1; --k) std::swap(order[k - 1], order[random.below(k)]);
  // Members are few, and replacing one is the likeliest gain.
  std::ranges::stable_partition(order, [&](int item) { return std::ranges::binary_search(*standing.best(), item); });
  for (std::size_t at = 0, idle = 0; idle < items && pace.spent() < last_work && !standing.closed(); at += batch) {
    std::vector<double> sticky(weights.begin(), weights.end());
    std::vector<bool> is_member(items);
    for (const int member : *standing.best()) {
      is_member[member] = true;
      sticky[member] = standing.payoff().falls() ? 0.98 * sticky[member] : -heaviest;
    }
    const auto oracle = [&](std::size_t k, Pace& own) {
      const int item = order[(at + k) % items];
      Fates fates(items);
      fates[item] = is_member[item] ? Fate::out : Fate::in;
      return instance.family.lightest({sticky, fates}, own);
    };
    idle = try_batch(instance, std::min(batch, items), oracle, standing, pace) ? 0 : idle + batch;
  }
}

}  // namespace lecam::utility
