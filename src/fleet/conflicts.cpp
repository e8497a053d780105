#include "fleet/conflicts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "fleet/exhaust.hpp"
#include "fleet/host_overflow.hpp"
#include "fleet/prover.hpp"
#include "fleet/terms.hpp"
#include "search/parallel.hpp"
#include "text/text.hpp"

namespace lecam::fleet {
namespace {

constexpr double work_to_test_a_rule = 2e8;

std::string clash_of_rules(const Rulebook& rules) {
  const Fleet& problem = rules.problem;
  const auto unit_of = [&](const std::string& id) { return rules.unit_of[rules.position.at(id)]; };
  std::map<int, std::string> first_pinned;  // by unit
  for (const auto& [id, bin] : problem.pins) {
    const std::string& other = first_pinned.try_emplace(unit_of(id), id).first->second;
    if (problem.pins.at(other) == bin) continue;
    return fmt::format("{} must be kept together, but are pinned to {}", listed({other, id}),
                       listed({problem.pins.at(other), bin}));
  }
  for (const std::vector<std::string>& group : problem.apart) {
    std::map<int, std::string> in_unit;
    std::map<int, std::string> in_bin;
    for (const std::string& id : group) {
      if (const auto [other, is_new] = in_unit.try_emplace(unit_of(id), id); !is_new) {
        return listed({other->second, id}) + " must be kept both apart and together";
      }
      const int bin = rules.units[unit_of(id)].pin;
      if (const auto [other, is_new] = in_bin.try_emplace(bin, id); !is_new && bin != none) {
        return fmt::format("{} must be kept apart, but pins put both in {}", listed({other->second, id}),
                           quote(rules.named[bin].name));
      }
    }
  }
  return {};
}

std::string lack_of_bins(const Rulebook& rules) {
  std::vector<int> in_use(rules.counts.size());
  std::vector<std::string> pinned;
  for (const NamedBin& bin : rules.named) {
    if (!bin.has_pin) continue;
    pinned.push_back(bin.name);
    if (!rules.may_open(bin.type, in_use)) return "the pins need more bins than there are: " + listed(pinned);
    ++in_use[bin.type];
  }
  return !rules.units.empty() && std::ranges::max(rules.counts) == 0 ? "every bin type has a count of 0" : "";
}

std::string oversized(const Rulebook& rules, int threads, const Watch& watch) {
  const Fleet& problem = rules.problem;
  const double risk = problem.risk + 1e-12;
  const auto breaks = [&](const std::vector<int>& items, int type) {
    double at_most = 0;  // for one item, which saves most of the work
    for (std::size_t r = 0; r < problem.resources.size(); ++r) {
      at_most += problem.items[items[0]].sizes[r].tail(problem.bin_types[type].capacities[r]);
    }
    if ((items.size() == 1 && at_most <= risk) || watch.overdue()) return false;
    const Accuracy accuracy{.relative = 0.1, .most_work = 1e8, .give_up = [&] { return watch.overdue(); }};
    return settled_overflow(problem, items, type, risk, accuracy).any.lower > risk;
  };
  std::vector<char> fits(rules.units.size());
  parallel_for(fits.size(), threads, [&](std::size_t unit) {
    for (int type = 0; type < std::ssize(rules.counts) && fits[unit] == 0; ++type) {
      fits[unit] = rules.counts[type] > 0 && !breaks(rules.units[unit].items, type) ? 1 : 0;
    }
  });
  std::vector<int> alone;
  std::map<int, std::vector<int>> pinned;  // by bin
  for (int u = 0; u < std::ssize(fits); ++u) {
    const Unit& unit = rules.units[u];
    if (unit.pin != none) pinned[unit.pin].push_back(u);
    if (fits[u] != 0) continue;
    if (unit.items.size() > 1) {
      return fmt::format("{} must be kept together, but then overflow any bin more often than the risk of {} allows",
                         listed(rules.ids_of(unit.items)), problem.risk);
    }
    alone.push_back(unit.items[0]);
  }
  if (!alone.empty()) {
    return fmt::format("even alone, {} would overflow any bin more often than the risk of {} allows",
                       listed(rules.ids_of(alone)), problem.risk);
  }
  for (const auto& [bin, units] : pinned) {
    if (!breaks(rules.items_of(units), rules.named[bin].type)) continue;
    return fmt::format("with {} pinned to it, {} overflows more often than the risk of {} allows",
                       listed(rules.ids_of(rules.items_of(units))), quote(rules.named[bin].name), problem.risk);
  }
  return {};
}

bool is_proved_infeasible(const Fleet& problem, const Watch& watch) {
  if (watch.expired()) return false;
  try {
    const Rulebook rules(problem);
    if (!plain_conflict(rules, 1, watch).empty()) return true;
    const Measures measures(rules, 1, watch);
    Pace pace(watch);
    Ledger ledger(rules, 0);
    ledger.prove(Prover(rules, 1, watch).quick_bound(problem.bins ? 1 : measures.risk, pace));
    if (!ledger.closed()) exhaust(measures, ledger, work_to_test_a_rule, pace);
    return std::isinf(ledger.bound());
  } catch (const Overdue&) {
    return false;
  }
}

/// Tries to drop runs of rules of one kind: all of them, then halves, down to single ones.
template <class Rules>
void drop_needless(Fleet& problem, Rules& rules, const Watch& watch) {
  for (std::size_t run = rules.size(); run > 0; run /= 2) {
    for (std::size_t first = 0; first < rules.size() && !watch.expired();) {
      const Rules before = rules;
      const auto at = [&](std::size_t k) {
        return std::next(rules.begin(), std::ptrdiff_t(std::min(k, rules.size())));
      };
      rules.erase(at(first), at(first + run));
      if (is_proved_infeasible(problem, watch)) continue;
      rules = before;
      first += run;
    }
  }
}

std::vector<std::string> in_words(const Fleet& problem) {
  std::vector<std::string> rules;
  for (const std::vector<std::string>& group : problem.apart) rules.push_back("keep " + listed(group) + " apart");
  for (const std::vector<std::string>& group : problem.together) rules.push_back("keep " + listed(group) + " together");
  for (const auto& [id, bin] : problem.pins) rules.push_back(fmt::format("pin {} to {}", quote(id), quote(bin)));
  if (problem.max_moves) rules.insert(rules.begin(), "make at most " + counted(*problem.max_moves, "move"));
  if (rules.size() > 8) rules.insert(rules.erase(rules.begin() + 8, rules.end()), "...");
  return rules;
}

}  // namespace

std::string plain_conflict(const Rulebook& rules, int threads, const Watch& watch) {
  std::string conflict = clash_of_rules(rules);
  if (conflict.empty()) conflict = lack_of_bins(rules);
  if (conflict.empty() && !rules.problem.bins) conflict = oversized(rules, threads, watch);
  return conflict;
}

std::string conflicting_rules(const Fleet& problem, const Watch& watch) {
  Fleet core = problem;
  core.max_moves.reset();
  if (problem.max_moves && !is_proved_infeasible(core, watch)) core.max_moves = problem.max_moves;
  drop_needless(core, core.apart, watch);
  drop_needless(core, core.together, watch);
  drop_needless(core, core.pins, watch);
  const std::vector<std::string> rules = in_words(core);
  const std::string bins = problem.bins ? counted(*problem.bins, "bin") : "the bins that there are";
  const std::string risk = problem.bins ? "" : fmt::format(" at a risk of {}", problem.risk);
  if (rules.empty()) return fmt::format("{} cannot hold the items{}", bins, risk);
  return fmt::format("with {}{}, {}: {}", bins, risk,
                     rules.size() == 1 ? "this rule cannot be met" : "these rules cannot all be met",
                     fmt::join(rules, "; "));
}

}  // namespace lecam::fleet
