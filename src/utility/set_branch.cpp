#include "utility/set_branch.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "utility/stage_bound.hpp"

namespace lecam::utility {
namespace {

constexpr double most_root_work = 3e9;

}  // namespace

struct Explorer::Findings {
  Branch branch;
  std::vector<double> with;     ///< By item: bounds on the branch's sets that hold it,
  std::vector<double> without;  ///< and on those that do not.
  Set preferred{};              ///< Items to branch on, best first.
};

Explorer::Explorer(const SetInstance& instance, const SetModel& model, std::span<const double> weights, const Standing& standing)
    : instance_(instance), model_(model), standing_(standing), weights_(weights.begin(), weights.end()) {
  const Payoff& payoff = standing.payoff();
  const double share = (standing.floor() - payoff.past()) / payoff.range();
  tilt_ = std::sqrt(-2 * std::log(std::clamp(share, 1e-4, 0.99))) / model.spread;
  if (!instance.family.has_stages()) weights_ = instance.tilted_weights(tilt_);
}

/// Rounded prices cost a fraction of a unit at each stage, which should be little beside the spread of the total.
std::int64_t Explorer::parts_for(const Fates& fates) const {
  const auto stages = static_cast<double>(std::ssize(*standing_.best()) - std::ranges::count(fates, Fate::in));
  const double wanted = std::min(8 * stages, 1500.0) / std::max(model_.spread / model_.grid.cell(), 4.0);
  return std::max<std::int64_t>(1, std::min(static_cast<std::int64_t>(std::ceil(wanted)), 1'000'000 / (model_.grid.budget() + 1)));
}

double Explorer::by_chernoff(const Curve& fixed, double least) const {
  const std::int64_t budget = model_.grid.budget();
  const double tilt = tilt_ * model_.grid.cell();
  // The curve is for free sizes that were rounded like the others, and blurring may raise one by a cell.
  double rise = 0;
  for (std::int64_t left = std::min(fixed.first, budget); left <= std::min(fixed.end(), budget); ++left) {
    const double slack = model_.grid.exact() ? 0 : 2;
    const double chance = std::exp(tilt * (static_cast<double>(budget - left) + slack) - least * (1 - 1e-12));
    if (fixed.at(left) > fixed.before) rise = std::max(rise, (fixed.at(left) - fixed.before) * chance);
  }
  return std::min(fixed.before + rise, fixed.at(budget));
}

void Explorer::apply_options(Findings& findings, const Stages& stages, const std::vector<std::vector<double>>& bounds) const {
  const double bottom = standing_.payoff().bottom();
  std::vector<double> with(findings.with.size(), -HUGE_VAL);
  for (std::size_t stage = 0; stage < bounds.size(); ++stage) {
    const std::vector<Option>& options = stages.options[stage];
    const std::size_t best = std::ranges::max_element(bounds[stage]) - bounds[stage].begin();
    double second = -HUGE_VAL;
    for (std::size_t k = 0; k < options.size(); ++k) {
      if (k != best) second = std::max(second, bottom + bounds[stage][k]);
      if (options[k].item != Option::nothing) with[options[k].item] = std::max(with[options[k].item], bottom + bounds[stage][k]);
    }
    const int item = options[best].item;
    if (item != Option::nothing) findings.without[item] = std::min(findings.without[item], second);
  }
  for (std::size_t item = 0; item < with.size(); ++item) findings.with[item] = std::min(findings.with[item], with[item]);
}

void Explorer::apply_stages(Findings& findings, Stages stages, std::int64_t parts, Pace& pace) const {
  Branch& branch = findings.branch;
  const Payoff& payoff = standing_.payoff();
  order_stages(stages, model_, weights_, parts);
  for (const std::vector<Option>& stage : stages.options) {
    findings.preferred.push_back(stage[stage[0].item == Option::nothing ? 1 : 0].item);
  }
  const StageBound bound(model_, stages, parts, pace);
  const Set fixed_items = items_with(Fate::in, branch.fates);
  const Curve fixed = model_.before(model_.payoff, fixed_items, pace);
  const double width = std::min(12 * model_.spread / model_.grid.cell() + static_cast<double>(model_.payoff.values.size()), static_cast<double>(model_.grid.budget()));
  const double inherited = branch.bound;
  const auto apply = [&](const Curve& curve, bool use_shifts) {
    const bool affordable = bound.work_by_prices(width) <= most_root_work;
    const StageBounds bounds = bound.by_prices(curve, use_shifts, affordable ? standing_.cutoff() - payoff.bottom() : HUGE_VAL);
    branch.bound = std::min(branch.bound, payoff.bottom() + bounds.whole);
    if (!bounds.options.empty()) apply_options(findings, stages, bounds.options);
  };
  apply(payoff.falls() ? fixed : model_.before(model_.envelope, fixed_items, pace), true);
  if (!payoff.falls() && branch.bound > standing_.cutoff()) apply(fixed, false);
  const bool prices_are_weak = branch.is_root || branch.bound >= inherited;
  if (stages.need > 0 && prices_are_weak && branch.bound > standing_.cutoff() && bound.work_by_gains(width) <= most_root_work) {
    branch.bound = std::min(branch.bound, payoff.bottom() + bound.by_gains(fixed));
  }
}

Explored Explorer::explore(const Branch& branch, Pace& pace) const {
  const Family& family = instance_.family;
  const std::int64_t parts = parts_for(branch.fates);
  const double unit = family.has_stages() ? 1 / static_cast<double>(parts) : 0;
  std::optional<Lightest> lightest = family.lightest({weights_, branch.fates, unit}, pace);
  if (!lightest) return {};
  std::ranges::sort(lightest->items);
  Explored explored{.candidate = std::pair(lightest->items, standing_.weigh(lightest->items, pace))};

  // Under a falling payoff, a set is no worse than those that contain it.
  const auto is_fixed = [&](int item) { return branch.fates[item] == Fate::in; };
  const bool settled = standing_.payoff().falls() ? std::ranges::all_of(lightest->items, is_fixed) : std::ranges::count(branch.fates, Fate::free) == 0;
  if (settled) {
    explored.set_aside = std::min(branch.bound, explored.candidate->second.upper);
    return explored;
  }

  const std::vector<double> unbounded(branch.fates.size(), HUGE_VAL);
  Findings findings{branch, unbounded, unbounded};
  Branch& rest = findings.branch;
  if (lightest->stages) {
    apply_stages(findings, std::move(*lightest->stages), parts, pace);
  } else {
    const Curve fixed = model_.before(model_.envelope, items_with(Fate::in, branch.fates), pace);
    rest.bound = std::min(rest.bound, standing_.payoff().bottom() + by_chernoff(fixed, lightest->least));
    findings.preferred = {family.next_to_decide(branch.fates, lightest->items)};
  }
  rest.is_root = false;
  if (rest.bound <= standing_.cutoff()) {
    explored.set_aside = rest.bound;
    return explored;
  }

  for (const int item : items_with(Fate::free, branch.fates)) {
    const double poorer = std::min(findings.with[item], findings.without[item]);
    if (poorer > standing_.cutoff()) continue;
    rest.fates[item] = findings.with[item] == poorer ? Fate::out : Fate::in;
    explored.set_aside = std::max(explored.set_aside, poorer);
  }
  const auto open = std::ranges::find_if(findings.preferred, [&](int item) { return rest.fates[item] == Fate::free; });
  if (open == findings.preferred.end() && rest.fates != branch.fates) {
    explored.children = {rest};
    return explored;
  }
  const int item = open != findings.preferred.end() ? *open : family.next_to_decide(rest.fates, lightest->items);
  for (const Fate fate : {Fate::out, Fate::in}) {
    Branch& child = explored.children.emplace_back(rest);
    child.fates[item] = fate;
    child.bound = std::min(rest.bound, fate == Fate::in ? findings.with[item] : findings.without[item]);
  }
  return explored;
}

}  // namespace lecam::utility
