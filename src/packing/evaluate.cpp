#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "lecam/error.hpp"
#include "lecam/packing.hpp"
#include "packing/bin_overflow.hpp"
#include "packing/rules.hpp"
#include "search/parallel.hpp"
#include "search/watch.hpp"

namespace lecam {
namespace {

/// Also marks the items that are placed.
std::vector<std::vector<int>> positions_of(const BinPacking& problem, const Packing& packing,
                                           std::vector<bool>& placed) {
  std::unordered_map<std::string_view, int> position;
  for (const Item& item : problem.items) position.emplace(item.id, position.size());
  std::vector<std::vector<int>> bins;
  for (const Bin& bin : packing.bins) {
    bins.emplace_back();
    for (const std::string& id : bin.items) {
      const auto found = position.find(id);
      if (found == position.end()) {
        throw InputError(fmt::format("bin {}: the problem has no item \"{}\"", bins.size(), id));
      }
      if (placed[found->second]) throw InputError(fmt::format("bin {}: item \"{}\" is placed twice", bins.size(), id));
      placed[found->second] = true;
      bins.back().push_back(found->second);
    }
  }
  return bins;
}

}  // namespace

Evaluation<Packing> evaluate(const BinPacking& problem, const Packing& packing, const Options& options) {
  const Watch watch(options);
  packing::validate(problem);
  std::vector<bool> placed(problem.items.size());
  const std::vector<std::vector<int>> bins = positions_of(problem, packing, placed);

  const double risk = packing::allowed_risk(problem);
  const auto give_up = [&] { return watch.overdue(); };
  const Accuracy precise{.most_work = 1e7 + 4e9 / static_cast<double>(bins.size() + 1), .give_up = give_up};
  const Accuracy decisive{.threshold = risk, .most_work = 1e11, .give_up = give_up};
  std::vector<Bracket> overflows(bins.size());
  parallel_for(bins.size(), options.threads, [&](std::size_t b) {
    if (!give_up()) overflows[b] = packing::bin_overflow(problem, bins[b], precise);
    if (decisive.met_by(overflows[b]) || give_up()) return;
    overflows[b].intersect(packing::bin_overflow(problem, bins[b], decisive));
  });

  Evaluation<Packing> evaluation;
  for (std::size_t b = 0; b < bins.size(); ++b) {
    evaluation.solution.bins.push_back(packing::describe_bin(problem, bins[b], overflows[b].upper));
    evaluation.value += bins[b].empty() ? 0 : 1;
  }
  const auto over = std::ranges::find_if(overflows, [&](const Bracket& one) { return one.lower > risk; });
  const auto close = std::ranges::find_if(overflows, [&](const Bracket& one) { return one.upper > risk; });
  if (const auto left_out = std::find(placed.begin(), placed.end(), false); left_out != placed.end()) {
    evaluation.verdict = Verdict::infeasible;
    evaluation.reason = fmt::format("item \"{}\" is in no bin", problem.items[left_out - placed.begin()].id);
  } else if (over != overflows.end()) {
    evaluation.verdict = Verdict::infeasible;
    evaluation.reason = fmt::format("bin {} overflows with probability {:.6g}, above the risk of {}",
                                    over - overflows.begin() + 1, over->lower, problem.risk);
  } else if (close != overflows.end()) {
    evaluation.verdict = Verdict::undecided;
    evaluation.reason = fmt::format("bin {} overflows with a probability from {:.9g} to {:.9g}, and the risk is {}",
                                    close - overflows.begin() + 1, close->lower, close->upper, problem.risk);
  }
  return evaluation;
}

}  // namespace lecam
