#include "fleet/place.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "fleet/conflicts.hpp"
#include "fleet/construct.hpp"
#include "fleet/describe.hpp"
#include "fleet/exhaust.hpp"
#include "fleet/improve.hpp"
#include "fleet/prover.hpp"
#include "fleet/terms.hpp"
#include "search/lanes.hpp"
#include "search/scoreboard.hpp"

namespace lecam::fleet {
namespace {

constexpr double first_exhaustion = 1e8;
constexpr double last_exhaustion = 1e10;

/// Plain packing has stronger searches and proofs of its own.
Result<Placement> place_plainly(const Rulebook& rules, Options options, const Placement& start, const Watch& watch) {
  const BinType& type = rules.problem.bin_types[0];
  Packing given;
  for (const FleetBin& host : start.bins) given.bins.push_back({.items = host.items});
  if (options.on_progress) {
    options.on_progress = [tell = options.on_progress, cost = type.cost](Progress progress) {
      if (progress.value) *progress.value *= cost;
      progress.bound *= cost;
      tell(progress);
    };
  }
  const Result<Packing> plain = solve(one_resource(rules.problem, 0, type.capacities[0]), options, given);
  Result<Placement> result{.status = plain.status,
                           .value = plain.value * type.cost,
                           .bound = plain.bound * type.cost,
                           .gap = plain.gap,
                           .reason = plain.reason};
  if (!plain.solution) return result;
  Layout layout;
  for (const Bin& bin : plain.solution->bins) {
    layout.push_back({.overflow = bin.overflow});
    for (const std::string& id : bin.items) layout.back().units.push_back(rules.position.at(id));
  }
  result.solution = describe(rules, std::move(layout), options.threads, watch);
  return result;
}

/// Raises the bound on the least risk, by finding risks at which no solution exists. Without a depth, only quickly.
void refute_risks(Prover& prover, Ledger& ledger, std::optional<int> depth, Pace& pace) {
  double low = std::max(ledger.bound(), 1e-12);
  double high = 1;
  for (int step = 0; step < (depth ? 5 : 20) && pace.going() && !ledger.closed(); ++step) {
    high = std::min(high, ledger.value());
    if (low >= high) return;
    const double risk = depth ? std::max(std::sqrt(low * high), high / 30) : std::sqrt(low * high);
    const bool refuted =
        std::isinf(prover.quick_bound(risk, pace)) || (depth && std::isinf(prover.deeper_bound(*depth, pace)));
    (refuted ? low : high) = risk;
    if (refuted) ledger.prove(risk);
  }
}

class Placing {
 public:
  Placing(const Rulebook& rules, const Options& options, Watch& watch)
      : rules_(rules),
        options_(options),
        watch_(watch),
        measures_(rules, options.threads, watch),
        ledger_(rules, options.gap) {}

  [[nodiscard]] const Ledger& ledger() const { return ledger_; }

  void construct_all(const Placement& start) {
    Pace pace = Pace::until_overdue(watch_);
    if (rules_.problem.bins) choose_first_risk(pace);
    const auto build = [&](const Layout& from, packing::Order order) {
      if (!rough_.empty() && watch_.expired()) return;
      Layout layout = construct(measures_, from, order, pace);
      rename_for_few_moves(rules_, layout);
      if (rough_.empty()) rough_ = layout;
      if (measures_.holds(layout)) ledger_.offer(std::move(layout));
    };
    if (rules_.problem.bins) measures_.set_risk(first_risk_);
    if (!rules_.problem.current.empty()) build(rules_.layout_of(rules_.problem.current), packing::Order::largest_first);
    if (!start.bins.empty()) build(rules_.layout_of(start.bins), packing::Order::largest_first);
    build({}, packing::Order::burstiest_first);
    build({}, packing::Order::largest_first);
  }

  void search(const std::function<void()>& report) {
    const bool least_risk = rules_.problem.bins.has_value();
    Prover prover(rules_, options_.threads, watch_);
    Pace first = Pace::until_overdue(watch_);
    const double bound = prover.quick_bound(least_risk ? 1 : measures_.risk, first);
    ledger_.prove(bound);
    report();
    if (std::isinf(bound) || (ledger_.closed() && ledger_.moves() == 0)) return;
    if (exhaust(measures_, ledger_, first_exhaustion, first) && ledger_.closed()) return;

    // Where the risk is minimised, the one lane that improves keeps changing it.
    std::vector<Ledger> ledgers(least_risk ? 2 : 3, ledger_);
    bool moves_are_settled = rules_.problem.current.empty();
    const auto prove = [&](Pace& pace) { raise_bound(prover, ledgers[0], pace); };
    std::vector<Lane> lanes = {{prove, least_risk ? 1.0 : 2.0}};
    for (std::size_t k = 1; k < ledgers.size(); ++k) {
      lanes.push_back({[&, k](Pace& pace) {
        const Random random(options_.seed, k);
        least_risk ? lower_risk(measures_, rough_, ledgers[k], random, pace)
                   : lower_cost(measures_, rough_, ledgers[k], random, pace);
        if (k == 1) moves_are_settled = true;
      }});
    }
    run_lanes(lanes, options_.threads, watch_, [&] {
      for (const Ledger& one : ledgers) ledger_.learn_from(one);
      for (Ledger& one : ledgers) one.learn_from(ledger_);
      report();
      return !ledger_.closed() || !moves_are_settled;
    });
  }

 private:
  void raise_bound(Prover& prover, Ledger& ledger, Pace& pace) const {
    const bool least_risk = rules_.problem.bins.has_value();
    if (least_risk) refute_risks(prover, ledger, std::nullopt, pace);
    for (int depth = 0; depth < Prover::depths && pace.going() && !ledger.closed(); ++depth) {
      least_risk ? refute_risks(prover, ledger, depth, pace) : ledger.prove(prover.deeper_bound(depth, pace));
      const bool exhausts = depth == (least_risk ? 0 : Prover::depths - 2) && !ledger.closed();
      if (exhausts) exhaust(measures_, ledger, last_exhaustion, pace);
    }
  }

  /// About the least risk at which first fit needs no more bins than there are.
  void choose_first_risk(Pace& pace) {
    const auto fits_at = [&](double risk) {
      if (watch_.expired()) return false;
      measures_.set_risk(risk);
      Layout layout = construct(measures_, {}, packing::Order::burstiest_first, pace);
      if (!measures_.holds(layout)) return false;
      ledger_.offer(std::move(layout));
      first_risk_ = risk;
      return true;
    };
    // From a usual risk outwards, in case there is time for only a few tries.
    constexpr std::array risks = {0.0, 1e-9, 1e-5, 1e-3, 1e-2, 0.1, 0.5};
    const auto* at = std::ranges::find(risks, 1e-2);
    if (fits_at(*at)) {
      while (at != risks.begin() && fits_at(at[-1])) --at;
    } else {
      at = std::find_if(at + 1, risks.end(), fits_at);
    }
    if (at == risks.begin() || at == risks.end()) return;
    for (double failed = at[-1]; failed > 0 && first_risk_ > 1.1 * failed;) {
      if (const double risk = std::sqrt(failed * first_risk_); !fits_at(risk)) failed = risk;
    }
  }

  const Rulebook& rules_;
  const Options& options_;
  Watch& watch_;
  Measures measures_;
  Ledger ledger_;
  Layout rough_;  ///< The first that was built, whether or not it holds.
  double first_risk_ = 0.5;
};

}  // namespace

Result<Placement> place(const Fleet& problem, const Options& options, const Placement& start) {
  Watch watch(options);
  const Rulebook rules(problem);
  if (is_plain(problem)) return place_plainly(rules, options, start, watch);
  if (std::string conflict = plain_conflict(rules, options.threads, watch); !conflict.empty()) {
    return {.status = Status::infeasible, .reason = std::move(conflict)};
  }
  std::optional<Placing> placing;
  Scoreboard<bool> board(Objective::least_cost, 0, options, watch);
  const auto report = [&] {
    if (placing->ledger().has_solution()) board.offer(true, placing->ledger().value());
    if (!std::isinf(placing->ledger().bound()) || board.has_solution()) board.prove(placing->ledger().bound());
    board.report();
  };
  try {
    placing.emplace(rules, options, watch);
    placing->construct_all(start);
    watch.reserve(std::min(watch.seconds() / 2, options.time_limit / 5));
    placing->search(report);
  } catch (const Overdue& overdue) {
    if (!placing) return board.no_solution<Placement>(overdue.what());
  }
  report();
  if (!board.has_solution()) {
    if (!std::isinf(placing->ledger().bound())) {
      return board.no_solution<Placement>("no placement was found within the limits, and none is proved impossible");
    }
    return {.status = Status::infeasible, .reason = conflicting_rules(problem, watch)};
  }
  Placement placement = describe(rules, placing->ledger().best(), options.threads, watch);
  if (problem.bins && !placement.bins.empty()) {
    board.offer(true, std::ranges::max_element(placement.bins, {}, &FleetBin::overflow)->overflow);
  }
  return board.result(std::move(placement));
}

Placement evened_out(const Fleet& problem, const Placement& placement, const Options& options) {
  const Watch watch(options);
  const Rulebook rules(problem);
  Layout layout = rules.layout_of(placement.bins);
  for (std::size_t s = 0; s < layout.size(); ++s) layout[s].overflow = placement.bins[s].overflow;
  try {
    const Measures measures(rules, options.threads, watch);
    Pace pace(watch);
    layout = even_out(measures, std::move(layout), Random(options.seed, 0), pace);
  } catch (const Overdue&) {
    return placement;
  }
  // An emptied bin would change the value.
  return layout.size() == placement.bins.size() ? describe(rules, std::move(layout), options.threads, watch)
                                                : placement;
}

Options for_share_of(const Options& options, const Watch& watch, double share) {
  Options part = options;
  const double before = watch.seconds();
  part.time_limit = std::max(0.0, options.time_limit - before) * share;
  if (options.on_progress) {
    part.on_progress = [tell = options.on_progress, before](Progress progress) {
      progress.seconds += before;
      tell(progress);
    };
  }
  return part;
}

}  // namespace lecam::fleet
