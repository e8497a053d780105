// The schemes for a best set (Li and Yuan, theorems thm:main1 and thm:main2, and algorithm algo:eum).
//
// 1. Discretise the sizes, and split heavy items from light ones: discretised.hpp.
// 2. Enumerate the heavy sets: heavy_sets.hpp.
// 3. For each, find light sets by signature: exact_oracle.hpp and exact_paths.hpp, or monotone_search.hpp.
// 4. Keep the best, judged on the user's numbers: leader.hpp.
//
// A deadline becomes the paper's ramp, which is 1 up to the deadline and falls to 0 at 1 + epsilon times it. The ramp
// is nowhere below the deadline's own payoff, so a bound on it is a bound, and nowhere above the relaxed one.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "lecam/error.hpp"
#include "lecam/schemes.hpp"
#include "schemes/exact_oracle.hpp"
#include "schemes/exact_paths.hpp"
#include "schemes/heavy_sets.hpp"
#include "schemes/monotone_search.hpp"
#include "schemes/passes.hpp"
#include "utility/set_solve.hpp"

namespace lecam::schemes {
namespace {

constexpr std::size_t few_exact_states = 2'000;
constexpr std::size_t most_exact_states = 2'000'000;
constexpr std::string_view exact_theorem = "expected utility, exact oracle";
constexpr std::string_view monotone_theorem = "monotone utility, multi-budget oracle";

/// What differs between routes and other structures.
struct Ground {
  std::span<const Size> sizes;
  std::span<const Moments> moments;
  std::size_t most_items;
  bool has_exact_oracle;
  std::function<Set(std::span<const double> weights, Pace&)> lightest;
  std::function<double(const Appraisal&, const Pass&, Leader&, SchemeReport&)> enumerate;
  std::function<double(const Options&, const Set& start)> borrow;
};

void check_goal(const Goal& goal) {
  utility::validate(goal);
  if (std::holds_alternative<Confidence>(goal)) {
    throw InputError("the paper has no scheme for a confidence level; state a deadline or a utility");
  }
}

Goal relaxed_goal(const Goal& goal, const Scheme& scheme) {
  const auto* deadline = std::get_if<Deadline>(&goal);
  return deadline != nullptr && scheme.relax ? Deadline{stretched(deadline->time, scheme.epsilon)} : goal;
}

/// The Lipschitz constant; infinite for a deadline.
double slope_of(const Goal& goal) {
  const auto* utility = std::get_if<Utility>(&goal);
  double slope = utility != nullptr ? 0 : HUGE_VAL;
  for (std::size_t k = 1; utility != nullptr && k < utility->points.size(); ++k) {
    const auto [left, right] = std::pair(utility->points[k - 1], utility->points[k]);
    slope = std::max(slope, std::abs(right.second - left.second) / (right.first - left.first));
  }
  return slope;
}

double log10_subsets(double items, double most) {
  const double size = std::min(most, std::floor(items / 2));
  const double largest =
      (std::lgamma(items + 1) - std::lgamma(size + 1) - std::lgamma(items - size + 1)) / std::log(10);
  return std::min(items * std::log10(2), largest + std::log10(most + 1));
}

class UtilityScheme {
 public:
  UtilityScheme(const Ground& ground, const Goal& goal, const Scheme& scheme, const Options& options, Passes& passes)
      : ground_(ground),
        goal_(goal),
        scheme_(scheme),
        passes_(passes),
        stated_(utility::Payoff::of(goal)),
        leader_(ground.sizes, stated_, utility::Payoff::of(relaxed_goal(goal, scheme)), scheme.epsilon, options.gap) {
    const double range = stated_.range();
    passes.proof = [range](double value, double bound) { return bound > value ? (bound - value) / range : 0; };
    passes.gap_to_borrow *= range;
    passes.prove(stated_.top());
    passes.report.theorem = ground.has_exact_oracle ? exact_theorem
                            : stated_.falls()       ? monotone_theorem
                                                    : "none: all items are enumerated as heavy";
    if (scheme.relax && std::holds_alternative<Deadline>(goal)) {
      passes.report.relaxed = {{"deadline", stretched(stated_.horizon(), scheme.epsilon)}};
    }
  }

  /// `first` is feasible.
  Set run(const Set& first) {
    Pace urgent = Pace::until_overdue(passes_.watch());
    leader_.consider(first, urgent);
    passes_.offer(leader_.value());
    if (scheme_.paper_constants) require_paper_runs();
    passes_.run([&](const Pass& pass) { return run_pass(pass); },
                [&](const Options& options) { return ground_.borrow(options, *leader_.best()); });
    Pace pace(passes_.watch());
    leader_.sharpen(pace);
    passes_.offer(leader_.value());
    passes_.report.signatures = leader_.signatures;
    if (items_) items_->note_errors(*leader_.best(), passes_.report);
    return *leader_.best();
  }

 private:
  [[nodiscard]] double spread() const { return std::sqrt(total_of(ground_.moments, *leader_.best()).variance); }

  void require_paper_runs() const {
    const double epsilon = scheme_.epsilon;
    const auto count = static_cast<double>(ground_.sizes.size());
    const auto heavy = static_cast<double>(std::ranges::count_if(
        ground_.sizes, [&](const Size& size) { return size.mean() > std::pow(epsilon, 10) * stated_.horizon(); }));
    const double cells = 1 / scheme_.grid.value_or(std::pow(epsilon, 5));
    const double sets =
        log10_subsets(heavy, std::min(3 / std::pow(epsilon, 11), static_cast<double>(ground_.most_items)));
    const double signatures =
        std::min((count - heavy) * std::log10(2), cells * std::log10(3 * (count + 1) / std::pow(epsilon, 11)));
    require_runnable(sets + signatures + std::log10(cells) * (cells > 1e6 ? 2 : 1),
                     fmt::format("{} grid points, {} heavy sets and {} signatures", magnitude(std::log10(cells)),
                                 magnitude(sets), magnitude(signatures)));
  }

  /// Without `relax`, a deadline needs a ramp only to absorb the rounding of small sizes.
  [[nodiscard]] Goal goal_for(double fineness) const {
    const auto* deadline = std::get_if<Deadline>(&goal_);
    if (deadline == nullptr || !(scheme_.relax || scheme_.paper_constants || scheme_.small_size > 0.0)) return goal_;
    const double end = stretched(deadline->time, scheme_.epsilon * (scheme_.relax ? 1 : fineness));
    return end > deadline->time ? Utility{{{deadline->time, 1}, {end, 0}}} : goal_;
  }

  bool run_pass(const Pass& pass) {
    const double fineness = std::ldexp(1.0, -2 * pass.level);
    const Goal goal = goal_for(std::sqrt(fineness));
    const utility::Payoff payoff = utility::Payoff::of(goal);
    const double slope = slope_of(goal);
    const double tolerance = leader_.tolerance() * fineness;
    // A total's density is about one over its spread, which stands in for the slope of a deadline.
    const double affordable_shift = std::isinf(slope) ? tolerance * spread() : tolerance / std::max(slope, 1e-300);
    const bool has_oracle = ground_.has_exact_oracle || payoff.falls();
    const Allowance allowance{
        .limit = payoff.horizon(),
        .typical = *leader_.best(),
        .lost_size = std::min(affordable_shift, scheme_.epsilon * fineness * payoff.horizon()) / 2,
        .small_size =
            std::isinf(slope) || payoff.horizon() == 0 ? 0 : std::pow(affordable_shift / 3, 2) / payoff.horizon(),
        .probability = has_oracle ? le_cam_allowance(scheme_, fineness) : 0,
        .lost_mass = scheme_.epsilon * fineness / 16,
        .rounds_heavy = false,
        .most_cells = std::min(1e6, 4e3 / fineness)};
    Pace set_up = passes_.unbudgeted();
    items_.emplace(ground_.sizes, scheme_, allowance, set_up);
    items_->describe(passes_.report);
    if (pass.level + pass.overruns == 0 && passes_.report.heavy_items < items_->light.size() / 10)
      passes_.next_borrowing = 3;
    const Appraisal appraisal(ground_.sizes, *items_, payoff, slope, ground_.most_items, spread());
    double bound = HUGE_VAL;
    try {
      leader_.consider(ground_.lightest(appraisal.weights, pass.pace), pass.pace);
      bound = ground_.enumerate(appraisal, pass, leader_, passes_.report);
    } catch (const Overdue&) {  // NOLINT(bugprone-empty-catch): the leader may have improved all the same
    }
    passes_.offer(leader_.value());
    passes_.prove(bound);
    return bound < HUGE_VAL;
  }

  const Ground& ground_;
  const Goal& goal_;
  const Scheme& scheme_;
  Passes& passes_;
  utility::Payoff stated_;
  Leader leader_;
  std::optional<Discretised> items_;
};

template <class Items>
Selection selection_of(const Set& set, const Items& items) {
  Selection selection;
  for (const int item : set) selection.items.push_back(items[item].id);
  return selection;
}

/// The exact oracle while its states are few or there is no other, and otherwise the multi-budget one.
double enumerate_sets(const Family& family, const Frontiers* frontiers, const Appraisal& appraisal, const Pass& pass,
                      Leader& leader, SchemeReport& report) {
  const auto affordable =
      static_cast<std::size_t>(pass.budget / 700 / static_cast<double>(appraisal.weights.size() + 1));
  const ExactLimits limits = appraisal.falls()
                                 ? ExactLimits{std::min(few_exact_states << pass.overruns, affordable), false}
                                 : ExactLimits{std::min(most_exact_states, affordable + 50), true};
  bool exactly = frontiers != nullptr;
  const LightSearch search_light = [&](const Fates& fates, const HeavyCurve& curve) {
    if (exactly) {
      report.theorem = exact_theorem;
      const auto bound = search_exactly(family, *frontiers, appraisal, fates, curve, limits, leader, pass.pace);
      if (bound || !appraisal.falls()) return bound.value_or(HUGE_VAL);
    }
    exactly = false;
    report.theorem = monotone_theorem;
    return search_monotonely(family, appraisal, fates, curve, leader, pass.pace);
  };
  return enumerate_heavy_sets(family, appraisal, search_light, leader, pass.pace);
}

std::size_t most_items_in(const SetProblem& problem, const Set& feasible) {
  const bool sizes_differ = std::holds_alternative<Cover>(problem.structure) ||
                            std::holds_alternative<Cut>(problem.structure) ||
                            std::holds_alternative<CustomFamily>(problem.structure);
  return sizes_differ ? problem.items.size() : feasible.size();
}

}  // namespace
}  // namespace lecam::schemes

namespace lecam {

Result<Selection> solve_poisson(const SetProblem& problem, const Scheme& scheme, const Options& options) {
  using namespace schemes;  // NOLINT(google-build-using-namespace): within one function
  Passes passes(scheme, options, Objective::most_utility);
  const Goal& goal = problem.goal;
  check_goal(goal);
  const utility::CheckedSets checked(problem);
  std::optional<Set> first;
  try {
    first = checked.least_mean(passes.watch());
  } catch (const Overdue&) {
    passes.prove(utility::Payoff::of(goal).top());
    return passes.result<Selection>(std::nullopt);
  }
  if (!first) return passes.infeasible<Selection>(checked.family->why_empty());
  const std::unique_ptr<Frontiers> frontiers = frontiers_of(problem.structure);
  const Ground ground{
      .sizes = checked.sizes,
      .moments = checked.moments,
      .most_items = most_items_in(problem, *first),
      .has_exact_oracle = frontiers != nullptr,
      .lightest =
          [&](std::span<const double> weights, Pace& pace) {
            Set set = checked.family->lightest({weights, Fates(weights.size())}, pace).value().items;
            std::ranges::sort(set);
            return set;
          },
      .enumerate =
          [&](const Appraisal& appraisal, const Pass& pass, Leader& leader, SchemeReport& report) {
            return enumerate_sets(*checked.family, frontiers.get(), appraisal, pass, leader, report);
          },
      .borrow = [&](const Options& shorter,
                    const Set& start) { return solve(problem, shorter, selection_of(start, problem.items)).bound; }};
  return passes.result<Selection>(
      selection_of(UtilityScheme(ground, goal, scheme, options, passes).run(*first), problem.items));
}

Result<Selection> solve_poisson(const Route& problem, const Scheme& scheme, const Options& options) {
  using namespace schemes;  // NOLINT(google-build-using-namespace): within one function
  Passes passes(scheme, options, Objective::most_utility);
  const Goal& goal = problem.goal;
  check_goal(goal);
  const utility::Trip trip(problem);
  const std::optional<Set> first = trip.least_mean_path();
  if (!first) return passes.infeasible<Selection>(solve(problem, options).reason);
  const Ground ground{
      .sizes = trip.network.sizes,
      .moments = trip.network.moments,
      .most_items = static_cast<std::size_t>(trip.network.graph.nodes()),
      .has_exact_oracle = true,
      .lightest = [&](std::span<const double> weights,
                      Pace&) { return trip.lightest_path([&](int edge) { return weights[edge]; }).value(); },
      .enumerate = [&](const Appraisal& appraisal, const Pass& pass, Leader& leader,
                       SchemeReport&) { return enumerate_paths(trip, appraisal, leader, pass.pace); },
      .borrow =
          [&](const Options& shorter, const Set& start) {
            return solve(problem, shorter, selection_of(start, trip.network.edges)).bound;
          }};
  return passes.result<Selection>(
      selection_of(UtilityScheme(ground, goal, scheme, options, passes).run(*first), trip.network.edges));
}

}  // namespace lecam
