#include "fleet/improve.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "fleet/construct.hpp"
#include "fleet/repair.hpp"
#include "packing/improve.hpp"

namespace lecam::fleet {
namespace {

constexpr double first_share_of_patience = 0.002;
constexpr double smallest_risk = 1e-15;  // below it, the search aims at 0

/// Bins to search on, and the units of those that were taken away.
struct Mix {
  Layout layout;
  std::vector<int> homeless{};
};

class Mixer {
 public:
  Mixer(const Measures& measures, Random& random, Pace& pace)
      : measures_(measures), rules_(measures.rules), random_(random), pace_(pace) {}

  /// The roomiest of a few random changes that cost less than `below`.
  std::optional<Mix> near(const Layout& layout, double below) {
    std::optional<Change> best;
    for (std::size_t wanted = 1 + random_.below(30), draws = 0; wanted > 0 && draws < 300; ++draws) {
      const std::optional<Change> change = draw(layout, below);
      if (!change) continue;
      --wanted;
      if (!best || change->room > best->room) best = change;
    }
    if (!best) return std::nullopt;
    Mix mix;
    for (std::size_t s = 0; s < layout.size(); ++s) {
      if (std::ranges::count(best->dropped, s) == 0) {
        mix.layout.push_back(layout[s]);
      } else {
        mix.homeless.insert(mix.homeless.end(), layout[s].units.begin(), layout[s].units.end());
      }
    }
    for (const int type : best->added) add_bin(mix.layout, type);
    std::ranges::stable_sort(mix.homeless, std::greater(), [&](int unit) { return measures_.bulk[unit]; });
    return mix;
  }

  /// Adds the roomiest bins while there may be more.
  void fill_up(Layout& layout) {
    for (std::vector<int> bins = rules_.bins_by_type(layout); pace_.going();) {
      int best = none;
      double most = -1;
      for (int type = 0; type < std::ssize(bins); ++type) {
        if (!rules_.may_open(type, bins)) continue;
        ++bins[type];
        if (const double room = room_of(bins); room > most) std::tie(best, most) = std::pair(type, room);
        --bins[type];
      }
      if (best == none) return;
      ++bins[best];
      add_bin(layout, best);
    }
  }

 private:
  struct Change {
    std::vector<std::size_t> dropped{};
    std::vector<int> added{};
    double room = 0;
  };

  /// Capacity over demand, of the scarcest resource.
  [[nodiscard]] double room_of(const std::vector<int>& bins) const {
    double least = HUGE_VAL;
    for (std::size_t r = 0; r < measures_.demand.size(); ++r) {
      double capacity = 1e-9;
      for (std::size_t type = 0; type < bins.size(); ++type) capacity += bins[type] * measures_.shares[type][r];
      least = std::min(least, capacity / measures_.demand[r]);
    }
    return least;
  }

  /// One of today's bins, if any of this type is out of use: units can go home to it.
  void add_bin(Layout& layout, int type) {
    std::vector<bool> taken(rules_.named.size());
    for (const Slot& slot : layout) {
      if (slot.named != none) taken[slot.named] = true;
    }
    std::vector<int> spare;
    for (int bin = 0; bin < std::ssize(taken); ++bin) {
      if (!taken[bin] && rules_.named[bin].type == type) spare.push_back(bin);
    }
    layout.push_back({.type = type, .named = spare.empty() ? none : spare[random_.below(spare.size())]});
    pace_.spend(static_cast<double>(layout.size() + taken.size()));
  }

  /// The cheapest to empty among a few.
  std::size_t light_slot(const Layout& layout) {
    const auto trouble = [&](std::size_t s) {
      double total = 0;
      for (const int unit : layout[s].units) {
        const Unit& one = rules_.units[unit];
        total += rules_.problem.max_moves ? one.moves_to(none) - one.moves_to(layout[s].named) : 0;
        total += measures_.bulk[unit];
      }
      pace_.spend(20 * static_cast<double>(layout[s].units.size()));
      return total;
    };
    std::size_t best = random_.below(layout.size());
    for (std::size_t turns = random_.below(std::min<std::size_t>(2 * layout.size(), 100)); turns > 0; --turns) {
      if (const std::size_t other = random_.below(layout.size()); trouble(other) < trouble(best)) best = other;
    }
    return best;
  }

  std::optional<Change> draw(const Layout& layout, double below) {
    pace_.spend(100 + 5 * static_cast<double>(layout.size()));
    Change change;
    std::vector<int> bins = rules_.bins_by_type(layout);
    const std::size_t most = bins.size() == 1 ? 1 : 1 + random_.below(4);
    for (std::size_t drops = random_.below(most + 1); drops > 0; --drops) {
      const std::size_t s = light_slot(layout);
      const bool pinned = layout[s].named != none && rules_.named[layout[s].named].has_pin;
      if (pinned || std::ranges::count(change.dropped, s) > 0) continue;
      change.dropped.push_back(s);
      --bins[layout[s].type];
    }
    for (std::size_t adds = random_.below(most + 1); adds > 0; --adds) {
      const auto type = static_cast<int>(random_.below(bins.size()));
      if (!rules_.may_open(type, bins)) continue;
      change.added.push_back(type);
      ++bins[type];
    }
    const bool empty = layout.size() + change.added.size() == change.dropped.size();
    if (empty || std::inner_product(bins.begin(), bins.end(), rules_.costs.begin(), 0.0) >= below) return std::nullopt;
    change.room = room_of(bins);
    return change;
  }

  const Measures& measures_;
  const Rulebook& rules_;
  Random& random_;
  Pace& pace_;
};

double patience_for(const Measures& measures) { return packing::patience(measures.rules.units.size() + 4); }

void offer_renamed(const Rulebook& rules, Layout layout, Ledger& ledger) {
  if (!rules.problem.current.empty()) rename_for_few_moves(rules, layout);
  ledger.offer(std::move(layout));
}

/// Returns whether there is a solution.
bool find_any(const Measures& measures, Layout rough, Ledger& ledger, Random& random, Pace& pace) {
  Mixer mixer(measures, random, pace);
  Mix mix{std::move(rough)};
  const double patience = patience_for(measures);
  const double limit = pace.spent() + 2 * patience;
  for (double work = first_share_of_patience * patience; !ledger.has_solution() && !ledger.closed(); work *= 1.1) {
    Repair repair(measures, mix.layout, mix.homeless, {.most_moves = measures.rules.most_moves}, random, pace);
    if (repair.run(work)) offer_renamed(measures.rules, repair.layout(), ledger);
    if (!pace.going() || pace.spent() > limit) break;
    mix = mixer.near(repair.layout(), HUGE_VAL).value_or(Mix{repair.layout()});
  }
  return ledger.has_solution();
}

/// Asks for ever fewer moves, in steps that shrink when they fail.
void lower_moves(const Measures& measures, Ledger& ledger, double work, Random& random, Pace& pace) {
  for (int step = 1 + ledger.moves() / 4; step > 0 && ledger.moves() > 0 && pace.going();) {
    const int before = ledger.moves();
    Repair repair(measures, ledger.best(), {}, {.most_moves = std::max(0, before - step)}, random, pace);
    if (repair.run(work)) offer_renamed(measures.rules, repair.layout(), ledger);
    if (ledger.moves() >= before) step /= 2;
  }
}

}  // namespace

void lower_cost(const Measures& measures, const Layout& rough, Ledger& ledger, Random random, Pace& pace) {
  if (!find_any(measures, rough, ledger, random, pace)) return;
  Mixer mixer(measures, random, pace);
  const double patience = patience_for(measures);
  const double first_work = first_share_of_patience * patience;
  double work = first_work;
  double last_gain = pace.spent();
  double tidied = HUGE_VAL;
  while (!ledger.closed() && pace.going() && pace.spent() < last_gain + patience) {
    const double before = ledger.value();
    const std::optional<Mix> mix = mixer.near(ledger.best(), ledger.to_beat());
    if (!mix) break;
    Repair repair(measures, mix->layout, mix->homeless, {.most_moves = measures.rules.most_moves}, random, pace);
    if (repair.run(work)) offer_renamed(measures.rules, repair.layout(), ledger);
    if (ledger.value() < before) {
      last_gain = pace.spent();
      work = std::max(first_work, work / 2);
      continue;
    }
    work *= 1.3;
    // The clock may end this loop, so the moves cannot wait for that.
    if (std::exchange(tidied, before) > before) lower_moves(measures, ledger, first_work, random, pace);
  }
  lower_moves(measures, ledger, 10 * first_work, random, pace);
}

void lower_risk(Measures& measures, const Layout& rough, Ledger& ledger, Random random, Pace& pace) {
  measures.set_risk(1);
  if (!find_any(measures, rough, ledger, random, pace)) return;
  Mixer mixer(measures, random, pace);
  const double patience = patience_for(measures);
  double work = first_share_of_patience * patience;
  double last_gain = pace.spent();
  double ratio = 0.5;  // of the risk that is aimed at to the best
  while (!ledger.closed() && pace.going() && pace.spent() < last_gain + patience) {
    const double before = ledger.value();
    measures.set_risk(std::max(before < smallest_risk ? 0 : ratio * before, ledger.bound()));
    Mix mix{ledger.best()};
    if (measures.rules.costs.size() > 1 && random.below(2) == 0) mix = mixer.near(mix.layout, HUGE_VAL).value_or(mix);
    mixer.fill_up(mix.layout);
    Repair repair(measures, mix.layout, mix.homeless, {.most_moves = measures.rules.most_moves}, random, pace);
    if (repair.run(work)) offer_renamed(measures.rules, repair.layout(), ledger);
    if (ledger.value() < before) {
      if (ledger.value() < 0.99 * before) last_gain = pace.spent();
      ratio = std::max(0.01, ratio * ratio);
    } else {
      ratio = std::min(0.995, std::pow(ratio, 0.4));
      work *= 1.15;
    }
  }
}

Layout even_out(const Measures& measures, Layout layout, Random random, Pace& pace) {
  const int moves = measures.rules.moves(layout);
  const double work = std::min(0.01 * patience_for(measures), 5e7);
  double level = Repair(measures, layout, {}, {.most_moves = moves}, random, pace).level();
  for (double step = 0.02; step > 0.002 && level > step && pace.going();) {
    Repair repair(measures, layout, {}, {.most_moves = moves, .level = std::min(level, 1.0) - step}, random, pace);
    if (repair.run(work)) {
      layout = repair.layout();
      level = repair.level();
    } else {
      step /= 2;
    }
  }
  return layout;
}

}  // namespace lecam::fleet
