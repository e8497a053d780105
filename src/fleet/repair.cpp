#include "fleet/repair.hpp"

#include <algorithm>
#include <cmath>

#include "packing/swap_search.hpp"

namespace lecam::fleet {
namespace {

constexpr double stretch = 1.15;  // how far over the largest capacity a need is still measured
constexpr double least_gain = 1e-4;
constexpr double temperature = 2e-4;
constexpr double share_from_failing = 0.4;  // of the steps, those that start at a bin that does not hold
constexpr double headroom_kept = 0.6;       // a unit seldom needs less of its present headroom in another bin
constexpr double clash_weight = 0.1;        // a pair that must be apart counts as lacking this much capacity
constexpr double least_move_price = 0.005;

}  // namespace

Repair::Repair(const Measures& measures, const Layout& layout, std::span<const int> homeless, Aim aim, Random& random,
               Pace& pace)
    : measures_(measures),
      rules_(measures.rules),
      aim_(aim),
      random_(random),
      pace_(pace),
      place_of_named_(rules_.named.size(), none),
      moves_(rules_.moves(layout)),
      move_price_(least_move_price),
      most_left_out_(packing::SwapSearch::most_items(measures.resources[0])) {
  for (const Slot& slot : layout) {
    if (!pace_.going()) return;
    if (slot.named != none) place_of_named_[slot.named] = static_cast<int>(places_.size());
    Place& place = places_.emplace_back(Place{.slot = slot, .all = {Cargo(measures, pace, stretch)}});
    for (const int unit : slot.units) place.all.cargo.add(unit);
    refresh(place);
  }
  for (const int unit : homeless) {
    if (pace_.going()) insert(unit);
  }
}

double Repair::score(const Place& place, std::size_t resource, double need) const {
  const double room = aim_.level * measures_.shares[place.slot.type][resource] - place.margin;
  return need + place.penalty * std::max(0.0, need - room);
}

double Repair::score_with(const Place& place, const Contents& rest, int unit) const {
  double total = 0;
  for (std::size_t r = 0; r < rest.needs.size(); ++r) {
    const double need =
        unit == none ? rest.needs[r] : rest.cargo.need(r, unit, rest.needs[r] + 1.2 * measures_.means[unit][r]);
    total += score(place, r, need);
  }
  return total;
}

// A quick and hopeful estimate of `score_with` for a unit of another bin.
double Repair::least_score_with(const Place& place, const Contents& rest, const Place& from,
                                std::size_t position) const {
  const std::vector<double>& means = measures_.means[from.slot.units[position]];
  double total = 0;
  for (std::size_t r = 0; r < means.size(); ++r) {
    const double takes = from.all.needs[r] - from.without[position].needs[r];
    total += score(place, r, rest.needs[r] + std::min(takes, std::lerp(means[r], takes, headroom_kept)));
  }
  return total;
}

// For `unit` going from one bin to the other, while `partner`, if any, leaves that.
double Repair::rule_change(const Place& from, const Place& to, int unit, int partner) const {
  const Unit& moved = rules_.units[unit];
  const int moves = moved.moves_to(to.slot.named) - moved.moves_to(from.slot.named);
  if (moved.apart.empty()) return move_price_ * moves;
  pace_.spend(5 * static_cast<double>(from.slot.units.size() + to.slot.units.size()));
  const int spared = partner != none && moved.clashes_with(rules_.units[partner]) ? 1 : 0;
  return move_price_ * moves + clash_weight * (to.penalty * (rules_.clashes(unit, to.slot.units) - spared) -
                                               from.penalty * rules_.clashes(unit, from.slot.units));
}

double Repair::slack(const Place& place) const {
  double least = HUGE_VAL;
  for (std::size_t r = 0; r < place.all.needs.size(); ++r) {
    const double capacity = measures_.shares[place.slot.type][r];
    if (capacity > 0 || place.all.needs[r] > 0) least = std::min(least, aim_.level * capacity - place.all.needs[r]);
  }
  return least;
}

void Repair::measure(Contents& contents) const {
  contents.needs.resize(measures_.resources.size(), 0.9);
  for (std::size_t r = 0; r < contents.needs.size(); ++r) {
    contents.needs[r] = contents.cargo.need(r, none, contents.needs[r]);
  }
}

void Repair::refresh(Place& place) {
  left_out_ -= place.without.size();
  place.without.clear();
  measure(place.all);
  place.slot.overflow = place.all.cargo.overflow(place.slot);
  place.clashes = 0;
  for (const int unit : place.slot.units) place.clashes += rules_.clashes(unit, place.slot.units);
  place.holds = place.slot.overflow <= measures_.risk && place.clashes == 0 && (aim_.level == 1 || slack(place) >= 0);
}

void Repair::leave_each_out(Place& place) {
  const std::vector<int>& units = place.slot.units;
  if (place.without.size() == units.size()) return;
  const auto add = [&](Cargo& cargo, std::size_t k) {
    cargo.add(units[k]);
    return pace_.going();
  };
  packing::leave_each_out(0, units.size(), Cargo(measures_, pace_, stretch), add, [&](std::size_t k, Cargo others) {
    Contents& rest = place.without.emplace_back(Contents{std::move(others), place.all.needs});
    for (std::size_t r = 0; r < rest.needs.size(); ++r) rest.needs[r] -= measures_.means[units[k]][r];
    measure(rest);
    pace_.spend(400);
    ++left_out_;
  });
}

// The unit at `position`, if there is one, leaves; `unit`, unless it is `none`, comes.
void Repair::exchange(Place& place, std::size_t position, int unit) {
  std::vector<int>& units = place.slot.units;
  if (position < units.size()) {
    moves_ -= rules_.units[units[position]].moves_to(place.slot.named);
    place.all = std::move(place.without[position]);
    units.erase(units.begin() + static_cast<std::ptrdiff_t>(position));
  }
  if (unit != none) {
    moves_ += rules_.units[unit].moves_to(place.slot.named);
    place.all.cargo.add(unit);
    units.push_back(unit);
  }
  refresh(place);
}

void Repair::insert(int unit) {
  std::vector<double> changes;
  for (const Place& place : places_) {
    changes.push_back(score_with(place, place.all, unit) - score_with(place, place.all, none) +
                      clash_weight * rules_.clashes(unit, place.slot.units) +
                      move_price_ * rules_.units[unit].moves_to(place.slot.named));
  }
  Place& place = places_[std::ranges::min_element(changes) - changes.begin()];
  exchange(place, place.slot.units.size(), unit);
}

void Repair::try_exchanges(const Place& here, std::size_t position, std::size_t to, Exchange& best) {
  Place& there = places_[to];
  if (&there == &here) return;
  leave_each_out(there);
  if (!pace_.spend(20 + 25 * static_cast<double>(there.slot.units.size() * there.all.needs.size()))) return;
  const int leaving = here.slot.units[position];
  const Contents& left = here.without[position];
  const double before = score_with(here, here.all, none) + score_with(there, there.all, none);
  for (std::size_t k = 0; k <= there.slot.units.size(); ++k) {
    const int coming = k < there.slot.units.size() ? there.slot.units[k] : none;
    if (coming != none && rules_.units[coming].pin != none) continue;
    const Contents& rest = coming == none ? there.all : there.without[k];
    const double fixed = rule_change(here, there, leaving, coming) - before +
                         (coming == none ? 0 : rule_change(there, here, coming, leaving));
    const double least_there = least_score_with(there, rest, here, position);
    if (coming != none && fixed + least_there + least_score_with(here, left, there, k) >= best.change) continue;
    const double score_here = score_with(here, left, coming);
    if (fixed + least_there + score_here >= best.change) continue;
    const double change = fixed + score_here + score_with(there, rest, leaving);
    if (change < best.change) best = {.to = to, .partner = k, .change = change};
  }
}

void Repair::adjust_penalties() {
  for (Place& place : places_) {
    place.penalty = place.holds ? std::max(1.0, place.penalty / 1.03) : std::min(place.penalty * 1.1, 1e3);
    const bool over = place.slot.overflow > measures_.risk;
    place.margin = over ? std::max(place.margin, std::min(slack(place), 1.0) + 5e-4) : 0.95 * place.margin;
  }
  move_price_ = std::clamp(move_price_ * (moves_ > aim_.most_moves ? 1.1 : 0.9), least_move_price, 100.0);
}

bool Repair::is_done() const { return moves_ <= aim_.most_moves && std::ranges::all_of(places_, &Place::holds); }

void Repair::step() {
  if (++steps_ % places_.size() == 0) adjust_penalties();
  if (left_out_ > most_left_out_) {
    for (Place& place : places_) place.without.clear();
    left_out_ = 0;
  }
  std::size_t from = random_.below(places_.size());
  if (random_.uniform() < share_from_failing) {
    for (std::size_t turn = 0; turn < places_.size() && places_[from].holds; ++turn) from = (from + 1) % places_.size();
  }
  Place& here = places_[from];
  if (here.slot.units.empty()) return;
  std::size_t position = random_.below(here.slot.units.size());
  const auto is_settled = [&](int unit) {
    if (here.clashes > 0) return rules_.clashes(unit, here.slot.units) == 0;
    return moves_ > aim_.most_moves && rules_.units[unit].moves_to(here.slot.named) == 0;
  };
  for (std::size_t turn = random_.below(2 * here.slot.units.size()); turn > 0; --turn) {
    if (is_settled(here.slot.units[position])) position = (position + 1) % here.slot.units.size();
  }
  const int leaving = here.slot.units[position];
  if (rules_.units[leaving].pin != none) return;
  leave_each_out(here);

  Exchange best{.to = from, .change = -least_gain - temperature * std::log(1 - random_.uniform())};
  for (const int home : rules_.units[leaving].homes) {
    if (place_of_named_[home] != none) try_exchanges(here, position, place_of_named_[home], best);
  }
  const std::size_t first = random_.below(places_.size());
  for (std::size_t turn = 0; turn < std::min<std::size_t>(places_.size(), here.holds ? 20 : 60); ++turn) {
    try_exchanges(here, position, (first + turn) % places_.size(), best);
  }
  if (best.to == from || !pace_.going()) return;
  Place& there = places_[best.to];
  exchange(here, position, best.partner < there.slot.units.size() ? there.slot.units[best.partner] : none);
  exchange(there, best.partner, leaving);
}

bool Repair::run(double work) {
  const double limit = pace_.spent() + work;
  while (pace_.spend(100 + static_cast<double>(places_.size()))) {
    if (is_done()) return true;
    if (pace_.spent() > limit || places_.empty()) return false;
    step();
  }
  return false;
}

Layout Repair::layout() const {
  Layout layout;
  for (const Place& place : places_) {
    if (!place.slot.units.empty()) layout.push_back(place.slot);
  }
  return layout;
}

double Repair::level() const {
  double highest = 0;
  for (const Place& place : places_) {
    for (std::size_t r = 0; r < place.all.needs.size(); ++r) {
      const double capacity = measures_.shares[place.slot.type][r];
      if (capacity > 0) highest = std::max(highest, place.all.needs[r] / capacity);
    }
  }
  return highest;
}

}  // namespace lecam::fleet
