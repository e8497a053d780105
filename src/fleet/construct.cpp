#include "fleet/construct.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

namespace lecam::fleet {
namespace {

constexpr std::size_t types_to_try = 8;

class Builder {
 public:
  Builder(const Measures& measures, Pace& pace)
      : measures_(measures),
        rules_(measures.rules),
        pace_(pace),
        placed_(rules_.units.size()),
        in_use_(rules_.costs.size()),
        slot_of_named_(rules_.named.size(), none),
        free_failures_(static_cast<std::size_t>(20 + 2e6 / (1 + std::ranges::max(measures.demand)))) {}

  void place_pinned() {
    for (int unit = 0; unit < std::ssize(rules_.units); ++unit) {
      const int bin = rules_.units[unit].pin;
      if (bin == none) continue;
      if (slot_of_named_[bin] == none) open({.type = rules_.named[bin].type, .named = bin});
      layout_[slot_of_named_[bin]].units.push_back(unit);
      placed_[unit] = true;
    }
  }

  /// Small units first, so that few have to leave.
  void keep_what_fits(Slot given) {
    std::erase_if(given.units, [&](int unit) { return placed_[unit]; });
    std::ranges::stable_sort(given.units, {}, [&](int unit) { return measures_.bulk[unit]; });
    if (given.named != none && slot_of_named_[given.named] != none) {
      take(layout_[slot_of_named_[given.named]], given.units);
    } else if (rules_.may_open(given.type, in_use_)) {
      Slot slot{.type = given.type, .named = given.named};
      take(slot, given.units);
      if (!slot.units.empty()) open(std::move(slot));
    }
  }

  Layout finish(packing::Order order) {
    std::vector<int> waiting(rules_.units.size());
    std::iota(waiting.begin(), waiting.end(), 0);
    std::ranges::stable_sort(waiting, std::greater(), [&](int unit) {
      const double burstiness = order == packing::Order::burstiest_first ? measures_.burstiness[unit] : 0;
      return std::tuple(burstiness, measures_.bulk[unit]);
    });
    const auto forget_placed = [&] { std::erase_if(waiting, [&](int unit) { return placed_[unit]; }); };
    forget_placed();
    for (Slot& slot : layout_) {
      take(slot, waiting);
      forget_placed();
    }
    while (!waiting.empty()) {
      if (!open_best_bin(waiting)) force(waiting[0]);
      forget_placed();
    }
    return std::move(layout_);
  }

 private:
  void open(Slot slot) {
    if (slot.named != none) slot_of_named_[slot.named] = static_cast<int>(layout_.size());
    ++in_use_[slot.type];
    layout_.push_back(std::move(slot));
  }

  /// Skips ever further ahead once many have failed, which keeps large fleets from taking quadratic time.
  void fill(Slot& slot, std::span<const int> candidates) {
    Cargo cargo(measures_, pace_);
    for (const int unit : slot.units) cargo.add(unit);
    std::size_t failures = 0;
    for (std::size_t at = 0; at < candidates.size(); ++at) {
      pace_.spend_or_stop(20);
      const int unit = candidates[at];
      if (cargo.admits(unit, slot.type) && rules_.clashes(unit, slot.units) == 0) {
        cargo.add(unit);
        slot.units.push_back(unit);
      } else if (++failures > free_failures_) {
        at += failures - free_failures_;
      }
    }
    slot.overflow = cargo.overflow(slot);
  }

  void take(Slot& slot, std::span<const int> candidates) {
    fill(slot, candidates);
    for (const int unit : slot.units) placed_[unit] = true;
  }

  [[nodiscard]] double room_of(int type) const {
    const std::vector<double>& shares = measures_.shares[type];
    return std::inner_product(shares.begin(), shares.end(), measures_.demand.begin(), 0.0);
  }

  [[nodiscard]] double bulk_of(const Slot& slot) const {
    double bulk = 0;
    for (const int unit : slot.units) bulk += measures_.bulk[unit];
    return bulk;
  }

  /// Those that may be opened, with most room for their cost first.
  [[nodiscard]] std::vector<int> open_types() const {
    std::vector<int> types;
    for (int type = 0; type < std::ssize(in_use_); ++type) {
      if (rules_.may_open(type, in_use_)) types.push_back(type);
    }
    std::ranges::stable_sort(types, std::greater(), [&](int type) { return for_its_cost(room_of(type), type); });
    return types;
  }

  [[nodiscard]] double for_its_cost(double amount, int type) const { return amount / (rules_.costs[type] + 1e-100); }

  /// The bin holds the first unit that waits. Where no type keeps the risk for it, the roomiest takes it alone.
  bool open_best_bin(std::span<const int> waiting) {
    const std::vector<int> types = open_types();
    if (types.empty()) return false;
    Slot best{.type = std::ranges::max(types, {}, [&](int type) { return room_of(type); }), .units = {waiting[0]}};
    double best_worth = -1;
    std::size_t tried = 0;
    for (const int type : types) {
      Slot slot{.type = type, .units = {waiting[0]}};
      fill(slot, waiting.subspan(1));
      if (slot.overflow > measures_.risk) continue;
      if (const double worth = for_its_cost(bulk_of(slot), type); worth > best_worth) {
        best_worth = worth;
        best = std::move(slot);
      }
      if (++tried == types_to_try) break;
    }
    for (const int unit : best.units) placed_[unit] = true;
    open(std::move(best));
    return true;
  }

  void force(int unit) {
    pace_.spend_or_stop(static_cast<double>(placed_.size()));
    Slot& slot = *std::ranges::min_element(layout_, {}, [&](const Slot& one) {
      return std::pair(rules_.clashes(unit, one.units),
                       (bulk_of(one) + measures_.bulk[unit]) / (room_of(one.type) + 1e-100));
    });
    slot.units.push_back(unit);
    slot.overflow = 1;
    placed_[unit] = true;
  }

  const Measures& measures_;
  const Rulebook& rules_;
  Pace& pace_;
  Layout layout_;
  std::vector<bool> placed_;
  std::vector<int> in_use_;
  std::vector<int> slot_of_named_;
  std::size_t free_failures_;
};

}  // namespace

Layout construct(const Measures& measures, const Layout& start, packing::Order order, Pace& pace) {
  Builder builder(measures, pace);
  builder.place_pinned();
  for (const Slot& slot : start) builder.keep_what_fits(slot);
  return builder.finish(order);
}

void rename_for_few_moves(const Rulebook& rules, Layout& layout) {
  Layout renamed = layout;
  std::map<std::pair<std::size_t, int>, int> staying;  // by slot and name
  for (std::size_t s = 0; s < renamed.size(); ++s) {
    Slot& slot = renamed[s];
    if (slot.named != none && rules.named[slot.named].has_pin) continue;
    slot.named = none;
    for (const int unit : slot.units) {
      for (const int home : rules.units[unit].homes) ++staying[{s, home}];
    }
  }
  std::vector<std::pair<std::pair<std::size_t, int>, int>> pairs(staying.begin(), staying.end());
  std::ranges::stable_sort(pairs, std::greater(), [](const auto& pair) { return pair.second; });
  std::vector<bool> taken(rules.named.size());
  for (const auto& [pair, count] : pairs) {
    const auto [s, bin] = pair;
    const NamedBin& named = rules.named[bin];
    if (taken[bin] || named.has_pin || renamed[s].named != none || named.type != renamed[s].type) continue;
    renamed[s].named = bin;
    taken[bin] = true;
  }
  if (rules.moves(renamed) < rules.moves(layout)) layout = std::move(renamed);
}

}  // namespace lecam::fleet
