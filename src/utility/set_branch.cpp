#include "utility/set_branch.hpp"

#include <algorithm>
#include <cmath>

namespace lecam::utility {
namespace {

constexpr double most_bound_work = 4e9;

}  // namespace

struct Explorer::Findings {
  Branch branch;
  std::vector<double> with;     ///< By item: bounds on the branch's sets that hold it,
  std::vector<double> without;  ///< and on those that do not.
  double inherited = -HUGE_VAL;
  Set preferred{};  ///< Items to branch on, best first.
};

Explorer::Explorer(const SetInstance& instance, const SetModel& model, std::span<const double> weights,
                   const Standing& standing)
    : instance_(instance), model_(model), standing_(standing), weights_(weights.begin(), weights.end()) {
  const Payoff& payoff = standing.payoff();
  const double share = (standing.floor() - payoff.past()) / payoff.range();
  tilt_ = std::sqrt(-2 * std::log(std::clamp(share, 1e-4, 0.99))) / model.spread;
  if (!instance.family.has_stages()) weights_ = instance.tilted_weights(tilt_);
}

/// Rounded prices cost a fraction of a unit at each stage, which should be little beside the spread of the total.
std::int64_t Explorer::parts_for(const Fates& fates) const {
  const auto stages = static_cast<double>(std::ssize(*standing_.best()) - std::ranges::count(fates, Fate::in));
  const double wanted =
      std::min((model_.grid.exact() ? 8 : 3) * stages, 1500.0) / std::max(model_.spread / model_.grid.cell(), 4.0);
  return std::max<std::int64_t>(
      1, std::min(static_cast<std::int64_t>(std::ceil(wanted)), 1'000'000 / (model_.grid.budget() + 1)));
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

void Explorer::apply_options(Findings& findings, const Stages& stages,
                             const std::vector<std::vector<double>>& bounds) const {
  const double bottom = standing_.payoff().bottom();
  std::vector<double> with(findings.with.size(), -HUGE_VAL);
  for (std::size_t stage = 0; stage < bounds.size(); ++stage) {
    const std::vector<Option>& options = stages.options[stage];
    const std::size_t best = std::ranges::max_element(bounds[stage]) - bounds[stage].begin();
    double second = -HUGE_VAL;
    for (std::size_t k = 0; k < options.size(); ++k) {
      if (k != best) second = std::max(second, bottom + bounds[stage][k]);
      if (options[k].item != Option::nothing)
        with[options[k].item] = std::max(with[options[k].item], bottom + bounds[stage][k]);
    }
    const int item = options[best].item;
    if (item != Option::nothing) findings.without[item] = std::min(findings.without[item], second);
  }
  for (std::size_t item = 0; item < with.size(); ++item)
    findings.with[item] = std::min(findings.with[item], with[item]);
}

StageBounds Explorer::apply(Findings& findings, const Relaxed& relaxed, Crew crew) const {
  const double bottom = standing_.payoff().bottom();
  if (findings.branch.bound <= standing_.cutoff()) return {.whole = HUGE_VAL};
  StageBounds bounds = bound_stages(model_, relaxed, standing_.cutoff() - bottom, most_bound_work, crew);
  findings.branch.bound = std::min(findings.branch.bound, bottom + bounds.whole);
  if (!bounds.options.empty()) apply_options(findings, relaxed.stages, bounds.options);
  return bounds;
}

// Prices that suit the best set are too generous to much steadier or riskier ones. So the range of variance with the
// highest bound gets prices of its own, and each range keeps the lowest bound that any prices gave it.
double Explorer::by_variance(Findings& findings, Stages stages, const Curve& fixed, std::int64_t parts,
                             Crew crew) const {
  const double spread = model_.spread / model_.grid.cell();
  const double steps = std::clamp(6 * std::sqrt(stages.options.size()), 8.0, 120.0);
  const double unit = spread * spread / steps;
  const Tally tally{.top = static_cast<std::int64_t>(1.6 * steps)};
  double fixed_variance = unit;
  for (const int item : items_with(Fate::in, findings.branch.fates)) fixed_variance += model_.variances[item];
  const double share = (standing_.floor() - standing_.payoff().bottom()) / standing_.payoff().range();
  const double deviations = std::log(std::clamp(share, 1e-3, 0.9999) / (1 - std::clamp(share, 1e-3, 0.9999))) / 1.7;
  std::vector<double> bounds(tally.top + 1, HUGE_VAL);
  std::vector<double> priced = {1};  // spreads, as multiples of the best set's
  for (const double last_work = crew.pace.spent() + most_bound_work;;) {
    count_variance(stages, model_, unit);
    const std::vector<double> found = apply(findings, {stages, fixed, parts, tally}, crew).by_tally;
    for (std::size_t row = 0; row < found.size(); ++row) bounds[row] = std::min(bounds[row], found[row]);
    const auto highest = std::ranges::max_element(bounds);
    findings.branch.bound = std::min(findings.branch.bound, standing_.payoff().bottom() + *highest);
    const double wanted = std::sqrt(fixed_variance + unit * static_cast<double>(highest - bounds.begin())) / spread;
    const auto is_near = [&](double tried) { return std::abs(std::log(wanted / tried)) < 0.1; };
    if (found.empty() || parts == 0 || !crew.pace.going() || crew.pace.spent() > last_work ||
        std::ranges::any_of(priced, is_near))
      return *highest;
    priced.push_back(wanted);
    std::vector<double> weights = weights_;
    const double more_caution = deviations / (2 * spread) * (1 / wanted - 1);
    for (std::size_t item = 0; item < weights.size(); ++item) weights[item] += more_caution * model_.variances[item];
    stages =
        *instance_.family.lightest({weights, findings.branch.fates, 1 / static_cast<double>(parts)}, crew.pace)->stages;
    order_stages(stages, model_, weights, parts);
  }
}

void Explorer::apply_stages(Findings& findings, Stages stages, std::int64_t parts, Crew crew) const {
  Branch& branch = findings.branch;
  const Payoff& payoff = standing_.payoff();
  order_stages(stages, model_, weights_, parts);
  for (const std::vector<Option>& stage : stages.options) {
    findings.preferred.push_back(stage[stage[0].item == Option::nothing ? 1 : 0].item);
  }
  const Set fixed_items = items_with(Fate::in, branch.fates);
  const Curve fixed = model_.before(model_.payoff, fixed_items, crew.pace);
  const Curve falling = payoff.falls() ? fixed : model_.before(model_.envelope, fixed_items, crew.pace);
  double plain = std::min(payoff.range(), apply(findings, {stages, falling, parts}, crew).whole);
  if (!payoff.falls()) plain = std::min(plain, apply(findings, {stages, fixed, 0}, crew).whole);
  const bool is_large = std::ranges::count(branch.fates, Fate::free) > 150;
  if (!branch.worth_a_tally || branch.bound <= standing_.cutoff() || (!is_large && stages.need == 0)) return;

  // A tally costs as much as tens of plain branches, so children keep it only where it removes most of a large gap.
  const double tallied = stages.need > 0
                             ? apply(findings, {stages, fixed, 0, {stages.need, stages.need}}, crew).whole
                             : by_variance(findings, std::move(stages), fixed, payoff.falls() ? parts : 0, crew);
  const double floor = standing_.floor() - payoff.bottom();
  branch.worth_a_tally = tallied - floor < (plain - floor) / 4 && is_large;
  // Otherwise they start from the plain bound, which they can improve on and so be told apart by.
  if (!branch.worth_a_tally) findings.inherited = payoff.bottom() + plain;
}

Explored Explorer::explore(const Branch& branch, Crew crew) const {
  const Family& family = instance_.family;
  const std::int64_t parts = parts_for(branch.fates);
  const double unit = family.has_stages() ? 1 / static_cast<double>(parts) : 0;
  std::optional<Lightest> lightest = family.lightest({weights_, branch.fates, unit}, crew.pace);
  if (!lightest) return {};
  std::ranges::sort(lightest->items);
  Explored explored{.candidate = std::pair(lightest->items, standing_.weigh(lightest->items, crew.pace))};

  // Under a falling payoff, a set is no worse than those that contain it.
  const auto is_fixed = [&](int item) { return branch.fates[item] == Fate::in; };
  const bool settled = standing_.payoff().falls() ? std::ranges::all_of(lightest->items, is_fixed)
                                                  : std::ranges::count(branch.fates, Fate::free) == 0;
  if (settled) {
    explored.set_aside = std::min(branch.bound, explored.candidate->second.upper);
    return explored;
  }

  const std::vector<double> unbounded(branch.fates.size(), HUGE_VAL);
  Findings findings{branch, unbounded, unbounded};
  Branch& rest = findings.branch;
  if (lightest->stages) {
    try {
      apply_stages(findings, std::move(*lightest->stages), parts, crew);
    } catch (const Overdue&) {  // NOLINT(bugprone-empty-catch): what was found by then still holds
    }
  } else {
    const Curve fixed = model_.before(model_.envelope, items_with(Fate::in, branch.fates), crew.pace);
    rest.bound = std::min(rest.bound, standing_.payoff().bottom() + by_chernoff(fixed, lightest->least));
    findings.preferred = {family.next_to_decide(branch.fates, lightest->items)};
  }
  explored.whole = rest.bound;
  if (rest.bound <= standing_.cutoff()) {
    explored.set_aside = rest.bound;
    return explored;
  }
  rest.bound = std::max(rest.bound, findings.inherited);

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
