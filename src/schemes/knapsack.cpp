// The schemes for policies (Li and Yuan, theorems thm:sk, thm:skcc, thm:gsk, thm:ssp and thm:usk).
//
// 1. Discretise sizes and profits: canonical.hpp.
// 2. Reduce cancelling and selection to groups of items: item_groups.hpp.
// 3. Form blocks and their signatures: blocks.hpp.
// 4. Search the block-adaptive trees: block_search.hpp, then segments.hpp. With unlimited copies: unlimited_copies.hpp.
// 5. Run the tree on the true sizes: stored_policy.hpp.
//
// Without `relax` (thm:norelax1 and thm:skccnorelax) the scheme plans for the capacity over 1 + epsilon, which its
// relaxation stretches back to the true one. That may lose the profit of a few large items, so the best policy of a few
// items is tried beside it (few_items.hpp). The paper's proof of the factor 2 + epsilon rests on another work, so it is
// not assumed: the proved bound checks it.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "adaptive/fluid_bound.hpp"
#include "lecam/error.hpp"
#include "lecam/schemes.hpp"
#include "schemes/few_items.hpp"
#include "schemes/passes.hpp"
#include "schemes/stored_policy.hpp"
#include "schemes/unlimited_copies.hpp"

namespace lecam::schemes {
namespace {

using adaptive::Rule;
using adaptive::Task;

constexpr double budget_beyond_the_theorem = 1e9;

/// With each endless job as a pool of as many draws as it certainly has.
Task with_finite_draws(Task task) {
  for (const int job : std::exchange(task.endless, {})) {
    double least = HUGE_VAL;
    for (const Outcome& outcome : task.jobs[job].outcomes) least = std::min(least, outcome.size.quantile(0));
    task.pools.push_back(
        {{job}, static_cast<std::int64_t>(least > 0 ? std::min(task.capacity / least + 1, 1e9) : 1e9)});
  }
  return task;
}

std::string theorem_for(const Task& task, bool relax) {
  if (!relax) return "at the true capacity";
  if (task.rule == Rule::select) return "online selection";
  if (task.pools.empty() && !task.endless.empty()) return "unlimited copies";
  const bool has_groups =
      std::ranges::any_of(task.pools, [](const adaptive::Pool& pool) { return pool.jobs.size() > 1; });
  return task.rule == Rule::cancel ? "knapsack with cancelling" : has_groups ? "knapsack with groups" : "knapsack";
}

class PolicyScheme {
 public:
  PolicyScheme(const Task& task, const Scheme& scheme, const Options& options, Passes& passes)
      : task_(task), finite_(with_finite_draws(task)), scheme_(scheme), options_(options), passes_(passes) {
    const double factor = scheme.relax ? 1 : 2;
    passes.proof = [factor](double value, double bound) -> std::optional<double> {
      if (value <= 0) return bound > 0 ? std::nullopt : std::optional(0.0);
      return std::max(0.0, bound / value - factor);
    };
    passes.wants_more = [this] {
      return passes_.bound() > (1 + scheme_.epsilon) * *passes_.value() && last_budget_ < budget_beyond_the_theorem;
    };
    passes.report.theorem = theorem_for(task, scheme.relax);
    best_.step = task.capacity > 0 ? task.capacity : 1;
  }

  adaptive::Decisions run(const std::function<double(const Options&)>& borrow) {
    if (scheme_.paper_constants) require_paper_runs();
    passes_.run([&](const Pass& pass) { return run_pass(pass); }, borrow);
    passes_.offer(0);
    return std::move(best_);
  }

 private:
  /// A tree has at most a stock for each subset of the draws, which limits the printed count of trees.
  void require_paper_runs() const {
    const double cells = 1 / scheme_.grid.value_or(std::pow(scheme_.epsilon, 5));
    double stocks = std::log10(static_cast<double>(task_.jobs.size() + 1));
    for (const adaptive::Pool& pool : task_.pools.empty() ? task_.pools : finite_.pools) {
      stocks += task_.fixed_order ? 0 : std::log10(static_cast<double>(pool.draws) + 1);
    }
    require_runnable(
        stocks + std::log10(cells) * (cells > 1e6 ? 2 : 1) + 2,
        fmt::format("{} grid points, trees {} blocks deep, and {} sets of items that may be left",
                    magnitude(std::log10(cells)), magnitude(-14 * std::log10(scheme_.epsilon)), magnitude(stocks)));
  }

  void adopt(const Task& task, const BlockTree& tree, const Pass& pass, Pace& pace) {
    adaptive::Traced traced = stored_policy(task, tree, pass.budget, options_, passes_.watch(), pace);
    if (passes_.offer(traced.value)) best_ = std::move(traced.decisions);
  }

  [[nodiscard]] BlockRules rules_for(double epsilon, double fineness) const {
    if (scheme_.paper_constants) {
      const double activity = std::pow(scheme_.epsilon, 9);
      return {epsilon, optimum_, scheme_.heavy.value_or(activity), activity,
              scheme_.signature_step.value_or(std::max(1e-15, std::pow(scheme_.epsilon, 23)))};
    }
    const double heavy = scheme_.heavy.value_or(std::min(0.25, 2 * scheme_.epsilon * fineness));
    return {epsilon, optimum_, heavy, std::max(2 * heavy, 0.5 * fineness),
            scheme_.signature_step.value_or(epsilon * epsilon / 100)};
  }

  void repeat(const CanonicalGrid& grid, double epsilon, const Pass& pass, Pace& pace) {
    const RepeatedJobs repeats = best_repeats(task_, grid, epsilon, pace);
    passes_.report.signatures += repeats.items;
    passes_.report.heavy_items = task_.endless.size();
    Task chosen = task_;
    std::erase_if(chosen.endless, [&](int job) { return std::ranges::count(repeats.by_room, job) == 0; });
    adopt(chosen, BlockTree(1), pass, pace);
  }

  bool run_pass(const Pass& pass) {
    last_budget_ = pass.budget;
    const double fineness = std::ldexp(1.0, -pass.level - pass.overruns / 2);
    const double epsilon = std::min(scheme_.epsilon, 0.2) * fineness;
    const CanonicalGrid grid(task_, scheme_, epsilon);
    const BlockRules rules = rules_for(epsilon, fineness * fineness);
    SchemeReport& report = passes_.report;
    const double whole = std::max(task_.capacity, grid.step);
    report.thresholds = {{"grid", grid.step / whole}, {"small_size", grid.small_cells * grid.step / whole}};
    report.rounding_error =
        (grid.exact ? 0 : 1.0 / std::max(grid.small_cells, 1)) + std::sqrt(report.thresholds[1].second);
    // The budget picks the tree's width, so only the clock cuts a pass short.
    Pace pace = passes_.unbudgeted();
    if (task_.pools.empty()) {
      repeat(grid, epsilon, pass, pace);
      return true;
    }
    const std::vector<BlockKind> kinds = block_kinds(finite_, grid, rules, report, pace);
    TreeShape shape{1, scheme_.depth, task_.rule == Rule::select};
    if (!task_.fixed_order)
      shape.width = affordable_width(kinds, grid.last, shape, pass.budget / (pass.overruns == 0 ? 10 : 1));
    report.thresholds.insert(report.thresholds.end(), {{"heavy", rules.heavy},
                                                       {"signature_step", rules.signature_step},
                                                       {"group_step", epsilon / 3},
                                                       {"width", static_cast<double>(shape.width)}});
    if (scheme_.depth) report.thresholds.emplace_back("depth", *scheme_.depth);
    const CanonicalPolicy policy = best_block_tree(kinds, grid.last, shape, pace);
    for (const CanonicalPolicy::Stock& stock : policy.stocks) report.signatures += stock.steps.size();
    const double tolerance = std::pow(epsilon, scheme_.paper_constants ? 5 : 2) * optimum_;
    adopt(finite_, in_segments(policy, rules.block_activity, tolerance, pace), pass, pace);
    if (!scheme_.relax && !task_.fixed_order && pass.level + pass.overruns == 0) {
      adopt(finite_, few_items_tree(finite_, scheme_.depth), pass, pace);
    }
    return task_.fixed_order || shape.width >= kinds.size();
  }

  const Task& task_;
  Task finite_;
  const Scheme& scheme_;
  const Options& options_;
  Passes& passes_;
  double optimum_ = passes_.bound();
  double last_budget_ = 0;
  adaptive::Decisions best_;
};

template <class Problem>
Result<Policy> solve_for_policy(const Problem& problem, const Scheme& scheme, const Options& options) {
  Passes passes(scheme, options, Objective::most_profit);
  passes.prove(adaptive::fluid_bound(Task(problem)));
  Problem relaxed = problem;
  if (scheme.relax) {
    relaxed.capacity = stretched(problem.capacity, scheme.epsilon);
    passes.report.relaxed = {{"capacity", relaxed.capacity}};
  }
  Task task(relaxed);
  adaptive::Decisions decisions = PolicyScheme(task, scheme, options, passes).run([&](const Options& shorter) {
    return solve(problem, shorter).bound;
  });
  const auto data = std::make_shared<detail::PolicyData>(std::move(task), std::move(decisions));
  data->stated_capacity = problem.capacity;
  return passes.result(std::optional(Policy(data)));
}

}  // namespace
}  // namespace lecam::schemes

namespace lecam {

Result<Policy> solve_poisson(const Knapsack& problem, const Scheme& scheme, const Options& options) {
  return schemes::solve_for_policy(problem, scheme, options);
}

Result<Policy> solve_poisson(const OnlineSelection& problem, const Scheme& scheme, const Options& options) {
  return schemes::solve_for_policy(problem, scheme, options);
}

}  // namespace lecam
