// The schemes for bin packing (Li and Yuan, theorems thm:binpacking and thm:binpackingnorelax, algorithm algo:bp).
//
// 1. Discretise the sizes, and split heavy items from light ones: discretised.hpp.
// 2. List configurations that pass the compound Poisson overflow test: configurations.hpp.
// 3. Assign the items to them, the light ones by a linear program: vector_scheduling.hpp.
// 4. Check each bin on the user's numbers, and split and merge those that fail: split_and_merge.hpp.
//
// The test's limits lie between the stated and the relaxed ones. What is left of the slack absorbs the errors.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "lecam/error.hpp"
#include "lecam/schemes.hpp"
#include "packing/rules.hpp"
#include "probability/size_data.hpp"
#include "schemes/passes.hpp"
#include "schemes/split_and_merge.hpp"
#include "schemes/vector_scheduling.hpp"

namespace lecam::schemes {
namespace {

class PackingScheme {
 public:
  PackingScheme(const BinPacking& problem, const Scheme& scheme, Passes& passes)
      : problem_(problem),
        scheme_(scheme),
        passes_(passes),
        capacity_(scheme.relax ? stretched(problem.capacity, scheme.epsilon) : problem.capacity),
        risk_(std::min(1.0, problem.risk + (scheme.relax && !scheme.keep_risk ? scheme.epsilon : 0))) {
    for (const Item& item : problem.items) sizes_.push_back(item.size);
    passes.prove(sizes_.empty() ? 0 : 1);
    passes.proof = [&scheme](double value, double bound) -> std::optional<double> {
      if (!scheme.relax) return value > bound ? value / bound - 1 : 0;
      return value <= (scheme.keep_risk ? 3 : 1) * bound ? std::optional(scheme.epsilon) : std::nullopt;
    };
    passes.gap_to_borrow = 0;
    passes.report.theorem = !scheme.relax      ? "none: bin packing at the true capacity and risk"
                            : scheme.keep_risk ? "bin packing at the true risk"
                                               : "bin packing";
    if (scheme.relax) passes.report.relaxed = {{"capacity", capacity_}, {"risk", risk_}};
  }

  std::optional<Packing> run() {
    if (scheme_.paper_constants) require_paper_runs();
    passes_.run([&](const Pass& pass) { return run_pass(pass); },
                [&](const Options& options) { return solve(problem_, options).bound; });
    if (!passes_.value()) return std::nullopt;
    Packing packing;
    for (const auto& [items, overflow] : best_) {
      Bin& bin = packing.bins.emplace_back(Bin{.items = {}, .overflow = overflow});
      for (const int item : items) {
        bin.items.push_back(problem_.items[item].id);
        bin.mean_load += sizes_[item].mean();
      }
    }
    return packing;
  }

 private:
  /// Every bin holds some subset, which limits the printed count of configurations.
  void require_paper_runs() const {
    const auto count = static_cast<double>(sizes_.size());
    const double cells = 1 / scheme_.grid.value_or(std::pow(scheme_.epsilon, 5));
    const double lists = count * std::log10(std::max(1.0, 0.792 * count / std::log(count + 2)));  // Bell's number
    require_runnable(
        lists + std::log10(cells) * (cells > 1e6 ? 2 : 1),
        fmt::format("{} grid points and {} lists of configurations", magnitude(std::log10(cells)), magnitude(lists)));
  }

  /// An even sample of the items whose means fill one bin.
  [[nodiscard]] Set typical_bin() const {
    double total = 0;
    for (const Size& size : sizes_) total += capped_mean(size, capacity_);
    const auto skip = static_cast<int>(total / (capacity_ + 1e-300)) + 1;
    Set typical;
    for (int item = 0; item < std::ssize(sizes_); item += skip) typical.push_back(item);
    return typical;
  }

  /// To keep the risk, the paper lets the test exceed it by so little that splitting gives at most three parts.
  [[nodiscard]] double risk_slack() const {
    const double risk = problem_.risk;
    return scheme_.keep_risk ? std::min(scheme_.epsilon, (risk - risk * risk) / (1 + 4 * risk)) : risk_ - risk;
  }

  bool run_pass(const Pass& pass) {
    const double fineness = std::ldexp(1.0, -2 * pass.level - std::min(pass.overruns, 2));
    const double used = pass.level == 0 ? 1 - 0.25 * fineness : 0.5;
    const double limit = problem_.capacity + used * (capacity_ - problem_.capacity);
    const double spare_risk = scheme_.relax && !scheme_.keep_risk ? risk_slack() : scheme_.epsilon * problem_.risk;
    const double lost_size = scheme_.epsilon * problem_.capacity * fineness / 4;
    const Allowance allowance{.limit = limit,
                              .typical = typical_bin(),
                              .lost_size = lost_size,
                              .small_size = scheme_.relax ? spare_risk * lost_size * scheme_.epsilon * fineness / 4 : 0,
                              .probability = le_cam_allowance(scheme_, std::ldexp(1.0, -2 * pass.level)),
                              .lost_mass = spare_risk * fineness / 8,
                              .rounds_heavy = true,
                              .most_cells = std::min(1e6, 4e3 / fineness)};
    Pace urgent = passes_.unbudgeted();
    const Discretised items(sizes_, scheme_, allowance, urgent);
    if (!passes_.value()) items.describe(passes_.report);
    passes_.report.thresholds = items.thresholds();
    const std::vector<Piece> pieces = pieces_of(items, lost_size, 1 + 2 * scheme_.epsilon * std::sqrt(fineness));

    const double test_risk =
        problem_.risk + (scheme_.keep_risk && pass.level + pass.overruns > 0 ? 0 : used * risk_slack());
    ConfigurationSearch search{.risk = test_risk * (1 + 1e-9) + 2e-12,
                               .fewer_than = passes_.value() ? best_.size() : sizes_.size() + 1,
                               .tested = passes_.report.signatures};
    const auto on_found = [&](const std::vector<Configuration>& configurations) {
      adopt(items,
            split_and_merge(sizes_, schedule(items, pieces, configurations, urgent), capacity_, risk_ + 1e-12, urgent));
      return !passes_.proved() && static_cast<double>(configurations.size()) > passes_.bound();
    };
    const bool none_shorter = search.run(pieces, items.last, on_found, pass.pace);
    if (none_shorter && items.light.empty() && items.small_size == 0)
      passes_.prove(static_cast<double>(search.fewer_than));
    return true;
  }

  void adopt(const Discretised& items, std::vector<CheckedBin> bins) {
    if (!passes_.offer(static_cast<double>(bins.size()))) return;
    best_ = std::move(bins);
    items.describe(passes_.report);
    for (const CheckedBin& bin : best_) items.note_errors(bin.items, passes_.report);
  }

  const BinPacking& problem_;
  const Scheme& scheme_;
  Passes& passes_;
  double capacity_;  ///< That the answer keeps, like the risk.
  double risk_;
  std::vector<Size> sizes_;
  std::vector<CheckedBin> best_;
};

}  // namespace
}  // namespace lecam::schemes

namespace lecam {

Result<Packing> solve_poisson(const BinPacking& problem, const Scheme& scheme, const Options& options) {
  schemes::Passes passes(scheme, options, Objective::least_cost);
  packing::validate(problem);
  if (packing::replayed_rows(problem) > 0) {
    throw InputError("the paper's scheme packs independent sizes; state the model \"independent\"");
  }
  const auto is_too_large = [&](const Item& item) {
    return item.size.tail(problem.capacity) > packing::allowed_risk(problem);
  };
  if (std::ranges::any_of(problem.items, is_too_large)) {
    return passes.infeasible<Packing>(solve(problem, options).reason);
  }
  return passes.result(schemes::PackingScheme(problem, scheme, passes).run());
}

}  // namespace lecam
