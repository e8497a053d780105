// What a given placement is worth, and how far the samples can be trusted.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "fleet/describe.hpp"
#include "fleet/history.hpp"
#include "fleet/host_overflow.hpp"
#include "fleet/terms.hpp"
#include "lecam/error.hpp"
#include "lecam/fleet.hpp"
#include "probability/size_data.hpp"
#include "search/parallel.hpp"
#include "text/text.hpp"

namespace lecam::fleet {
namespace {

/// Each with a name and a type, which today's placement may give.
std::vector<FleetBin> completed_bins(const Fleet& problem, const Placement& placement) {
  std::vector<FleetBin> bins = placement.bins;
  std::unordered_set<std::string> names;
  std::unordered_set<std::string_view> placed;
  for (std::size_t b = 0; b < bins.size(); ++b) {
    FleetBin& host = bins[b];
    if (host.name.empty()) host.name = std::to_string(b + 1);
    if (!names.insert(host.name).second) throw InputError(fmt::format("two bins are named {}", quote(host.name)));
    const auto today = std::ranges::find(problem.current, host.name, &FleetBin::name);
    const FleetBin& known = today == problem.current.end() ? host : *today;
    const int type = type_of(problem, host.name, known.type);
    if (!host.type.empty() && type_of(problem, host.name, host.type) != type) {
      throw InputError(fmt::format("bin {} has another type in today's placement", quote(host.name)));
    }
    host.type = problem.bin_types[type].name;
    for (const std::string& id : host.items) {
      if (placed.insert(id).second) continue;
      throw InputError(fmt::format("bin {}: item {} is placed twice", quote(host.name), quote(id)));
    }
  }
  return bins;
}

void judge(const Rulebook& rules, const std::vector<Bracket>& overflows, Evaluation<Placement>& evaluation) {
  const std::vector<FleetBin>& bins = evaluation.solution.bins;
  evaluation.verdict = Verdict::infeasible;
  evaluation.reason = broken_rule(rules, bins);
  if (!evaluation.reason.empty()) return;
  const double risk = rules.problem.bins ? 1 : rules.problem.risk;
  const auto worst = [&](double Bracket::* end) {
    return std::ranges::max_element(overflows, {}, end) - overflows.begin();
  };
  if (bins.empty() || overflows[worst(&Bracket::upper)].upper <= risk + 1e-12) {
    evaluation.verdict = Verdict::feasible;
  } else if (const auto b = worst(&Bracket::lower); overflows[b].lower > risk + 1e-12) {
    evaluation.reason = fmt::format("bin {} overflows with probability {:.6g}, above the risk of {}",
                                    quote(bins[b].name), overflows[b].lower, risk);
  } else {
    const auto close = worst(&Bracket::upper);
    evaluation.verdict = Verdict::undecided;
    evaluation.reason = fmt::format("bin {} overflows with a probability from {:.9g} to {:.9g}, and the risk is {}",
                                    quote(bins[close].name), overflows[close].lower, overflows[close].upper, risk);
  }
}

Evaluation<Placement> evaluate_as_stated(const Fleet& problem, const std::vector<FleetBin>& bins, int threads,
                                         const Watch& watch) {
  const Rulebook rules(problem);
  Evaluation<Placement> evaluation{.solution = {.bins = bins}};
  compare_items(problem, bins, evaluation.solution.new_items, evaluation.solution.gone_items);
  const Accuracy accuracy{.most_work = 1e7 + 4e9 / static_cast<double>(bins.size() * problem.resources.size() + 1),
                          .give_up = [&] { return watch.overdue(); }};
  std::vector<Bracket> overflows(bins.size());
  parallel_for(bins.size(), threads, [&](std::size_t b) {
    std::vector<int> items;
    for (const std::string& id : bins[b].items) {
      if (const auto found = rules.position.find(id); found != rules.position.end()) items.push_back(found->second);
    }
    const int type = type_of(problem, bins[b].name, bins[b].type);
    const HostOverflow overflow =
        watch.overdue() ? HostOverflow{} : settled_overflow(problem, items, type, problem.risk + 1e-12, accuracy);
    overflows[b] = overflow.any;
    evaluation.solution.bins[b] = describe_host(rules, items, type, overflow.any.upper, overflow.by_resource);
    evaluation.solution.bins[b].name = bins[b].name;
  });
  for (const FleetBin& host : evaluation.solution.bins) {
    const double cost = host.items.empty() ? 0 : rules.costs[type_of(problem, host.name, host.type)];
    evaluation.value = problem.bins ? std::max(evaluation.value, host.overflow) : evaluation.value + cost;
  }
  evaluation.solution.moves = moves_to(rules, evaluation.solution.bins);
  judge(rules, overflows, evaluation);
  return evaluation;
}

/// Nothing if each item that varies has enough samples for an event as rare as the risk to show once.
std::optional<std::string> lack_of_samples(const Fleet& problem, std::string_view where) {
  std::size_t short_items = 0;
  std::size_t fewest = SIZE_MAX;
  for (const Workload& item : problem.items) {
    std::size_t least = SIZE_MAX;
    for (const Size& size : item.sizes) {
      const auto present =
          std::ranges::count_if(size.data().samples, [](double sample) { return !std::isnan(sample); });
      if (!is_certain(size) && present > 0) least = std::min<std::size_t>(least, present);
    }
    if (least == SIZE_MAX || static_cast<double>(least) * problem.risk >= 1 - 1e-9) continue;
    ++short_items;
    fewest = std::min(fewest, least);
  }
  if (short_items == 0) return std::nullopt;
  const std::string needed =
      problem.risk > 0 ? fmt::format("it takes {:.0f}", std::ceil(1 / problem.risk - 1e-6)) : "no number is enough";
  return fmt::format(
      "Too few samples{} to support a risk of {}: {} of {} {} as few as {}, and {} to see a peak that rare.", where,
      problem.risk, short_items, counted(problem.items.size(), "item"), short_items == 1 ? "has" : "have", fewest,
      needed);
}

}  // namespace
}  // namespace lecam::fleet

namespace lecam {

Evaluation<Placement> evaluate(const Fleet& problem, const Placement& placement, const Options& options) {
  const Watch watch(options);
  fleet::validate(problem);
  const std::vector<FleetBin> bins = fleet::completed_bins(problem, placement);
  const auto parts = problem.holdout > 0 ? std::optional(fleet::split(problem)) : std::nullopt;
  Evaluation<Placement> evaluation = fleet::evaluate_as_stated(
      fleet::without_headroom(parts ? parts->earlier : problem), bins, options.threads, watch);
  evaluation.solution.headroom = problem.headroom;
  if (parts) evaluation.solution.backtest = fleet::replay_with_rules(*parts, bins, options.threads, watch);
  return evaluation;
}

Backtest backtest(const Fleet& problem, const Placement& placement, const Options& options) {
  const Watch watch(options);
  fleet::validate(problem);
  return fleet::replay(problem, fleet::completed_bins(problem, placement), options.threads, watch);
}

std::vector<std::string> sample_warnings(const Fleet& problem) {
  fleet::validate(problem);
  std::vector<std::string> warnings;
  const auto check = [&](const Fleet& part, std::string_view where) {
    if (const std::optional<std::string> lack = fleet::lack_of_samples(part, where)) warnings.push_back(*lack);
  };
  if (problem.bins) return warnings;
  if (problem.holdout == 0) {
    check(problem, "");
  } else {
    const fleet::Split parts = fleet::split(problem);
    check(parts.earlier, " before the holdout");
    check(parts.later, " in the holdout");
  }
  return warnings;
}

}  // namespace lecam
