#include "fleet/exhaust.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <unordered_map>

#include "fleet/host_overflow.hpp"
#include "probability/size_data.hpp"

namespace lecam::fleet {
namespace {

constexpr std::size_t most_units = 24;

class Exhaustion {
 public:
  Exhaustion(const Measures& measures, Ledger& ledger, double budget, Pace& pace)
      : rules_(measures.rules),
        ledger_(ledger),
        pace_(pace),
        work_limit_(pace.spent() + budget),
        risk_(rules_.problem.bins ? HUGE_VAL : measures.risk),
        order_(rules_.units.size()),
        in_use_(rules_.costs.size()),
        is_open_(rules_.named.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, std::greater(),
                             [&](int unit) { return std::pair(rules_.units[unit].pin != none, measures.bulk[unit]); });
    // Naming a bin matters only if some unit is at home there, or pinned to it.
    for (int bin = 0; bin < std::ssize(rules_.named); ++bin) {
      is_open_[bin] = !rules_.named[bin].has_pin && std::ranges::count(rules_.home_of, bin) == 0;
    }
  }

  bool run() {
    descend(0, 0, 0);
    if (!going()) return false;
    ledger_.prove(std::min(least_left_, ledger_.value()));
    return true;
  }

 private:
  [[nodiscard]] bool going() const { return pace_.going() && pace_.spent() < work_limit_; }

  Bracket overflow_of(const Slot& slot) {
    std::uint64_t key = static_cast<std::uint64_t>(slot.type) << most_units;
    for (const int unit : slot.units) key |= std::uint64_t{1} << static_cast<unsigned>(unit);
    const auto [entry, is_new] = known_.try_emplace(key);
    if (!is_new) return entry->second;
    const std::vector<int> items = rules_.items_of(slot.units);
    for (const int item : items) {
      for (const Size& size : rules_.problem.items[item].sizes) {
        const detail::SizeData& data = size.data();
        pace_.spend(1e3 + (data.law ? 1e6 : 0) +
                    static_cast<double>(300 * data.values.size() + 10 * data.samples.size()));
      }
    }
    const Accuracy accuracy{
        .relative = rules_.problem.bins ? 1e-4 : 0.3, .most_work = 2e7, .give_up = [&] { return !pace_.spend(1e3); }};
    return entry->second = settled_overflow(rules_.problem, items, slot.type, risk_, accuracy).any;
  }

  /// `least` is what the layout so far is worth at best.
  void descend(std::size_t depth, double least, int moves) {
    if (depth == order_.size()) {
      least_left_ = std::min(least_left_, least);
      if (std::ranges::all_of(layout_, [&](const Slot& slot) { return slot.overflow <= risk_; }))
        ledger_.offer(layout_);
      return;
    }
    const auto open = [&](int type, int named) {
      if (!rules_.may_open(type, in_use_)) return;
      layout_.push_back({.type = type, .named = named});
      ++in_use_[type];
      enter(layout_.size() - 1, depth, least + rules_.costs[type], moves);
      --in_use_[type];
      layout_.pop_back();
    };
    for (std::size_t s = 0; s < layout_.size(); ++s) enter(s, depth, least, moves);
    for (int bin = 0; bin < std::ssize(is_open_); ++bin) {
      if (is_open_[bin]) continue;
      is_open_[bin] = true;
      open(rules_.named[bin].type, bin);
      is_open_[bin] = false;
    }
    for (int type = 0; type < std::ssize(in_use_); ++type) open(type, none);
  }

  void enter(std::size_t s, std::size_t depth, double least, int moves) {
    pace_.spend(80);
    const int unit = order_[depth];
    moves += rules_.units[unit].moves_to(layout_[s].named);
    if (!going() || moves > rules_.most_moves || !ledger_.would_keep(least, moves)) return;
    if (!rules_.units[unit].may_enter(layout_[s].named) || rules_.clashes(unit, layout_[s].units) > 0) return;
    layout_[s].units.push_back(unit);
    const Bracket overflow = overflow_of(layout_[s]);
    const double before = std::exchange(layout_[s].overflow, overflow.upper);
    if (rules_.problem.bins) least = std::max(least, overflow.lower);
    if (overflow.lower <= risk_ && ledger_.would_keep(least, moves)) descend(depth + 1, least, moves);
    layout_[s].overflow = before;
    layout_[s].units.pop_back();
  }

  const Rulebook& rules_;
  Ledger& ledger_;
  Pace& pace_;
  double work_limit_;
  double risk_;
  std::vector<int> order_;
  Layout layout_;
  std::vector<int> in_use_;
  std::vector<bool> is_open_;  ///< By named bin.
  std::unordered_map<std::uint64_t, Bracket> known_;
  double least_left_ = HUGE_VAL;  ///< Of the layouts that were reached.
};

}  // namespace

bool exhaust(const Measures& measures, Ledger& ledger, double budget, Pace& pace) {
  return measures.rules.units.size() <= most_units && Exhaustion(measures, ledger, budget, pace).run();
}

}  // namespace lecam::fleet
