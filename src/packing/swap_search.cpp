#include "packing/swap_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lecam::packing {
namespace {

constexpr double stretch = 1.15;             // how far over its capacity a bin's need is still measured
constexpr double least_gain = 1e-4;          // smaller ones do not repay the refresh
constexpr double temperature = 2e-4;         // lets the search drift across plateaus
constexpr double share_from_over = 0.3;      // of the steps, those that start at a bin over the risk
constexpr std::size_t bins_to_try = 20;      // from a bin that is not
constexpr double least_headroom_kept = 0.7;  // an item seldom needs less of its present headroom in another bin

}  // namespace

std::size_t SwapSearch::most_items(const Instance& instance) {
  const bool gaps = std::ranges::any_of(instance.types, [](const Type& type) { return !type.missing.empty(); });
  const auto rows = static_cast<double>(instance.rows);
  const double cells = static_cast<double>(instance.capacity) / static_cast<double>(instance.stride);
  const double bytes_per_item = 8 * (1 + cells + rows + (gaps ? rows * (2 + cells / 8) : 0));
  return static_cast<std::size_t>(std::min(std::max(2500.0, 10 * instance.items_per_bin), 2e8 / bytes_per_item));
}

double SwapSearch::Place::score(double with_need) const {
  return with_need + penalty * std::max(0.0, with_need + margin - 1);
}

SwapSearch::SwapSearch(const Instance& instance, const Bins& bins, Random& random, Pace& pace)
    : instance_(instance), random_(random), pace_(pace) {
  for (const PackedBin& bin : bins) {
    Place& place = places_.emplace_back(Place{.items = bin.items, .load = empty_load()});
    refresh(place);
    place.overflow = bin.overflow;  // perhaps proved more finely than the grid can
  }
  const auto emptiest = std::ranges::min_element(places_, {}, &Place::need);
  const std::vector<int> homeless = std::move(emptiest->items);
  places_.erase(emptiest);
  for (const int item : homeless) insert(item);
}

Load SwapSearch::empty_load() const { return {instance_, pace_, Rounding::up, stretch}; }

void SwapSearch::insert(int item) {
  if (!pace_.going()) return;
  const Type& type = instance_.type(item);
  std::vector<double> needs;
  for (const Place& place : places_) needs.push_back(place.load.need_with(type, place.need + type.mean));
  Place& place = places_[std::ranges::min_element(needs) - needs.begin()];
  place.items.push_back(item);
  refresh(place);
}

void SwapSearch::refresh(Place& place) {
  place.without.clear();
  place.need_without.clear();
  place.least_taken.clear();
  place.load = empty_load();
  place.overflow = place.need = 0;
  if (place.items.empty()) return;
  const auto add = [&](Load& load, std::size_t k) {
    load.add(instance_.type(place.items[k]));
    return pace_.going();
  };
  leave_each_out(0, place.items.size(), empty_load(), add, [&](std::size_t k, Load others) {
    pace_.spend(200);
    place.need_without.push_back(others.need_with(instance_.nothing, 1 - instance_.type(place.items[k]).mean));
    place.without.push_back(std::move(others));
  });
  if (!pace_.going()) return;
  const Type& last = instance_.type(place.items.back());
  place.load = place.without.back();
  place.need = place.load.need_with(last, place.need_without.back() + last.mean);
  place.load.add(last);
  place.overflow = place.items.size() == 1 ? last.overflow_alone : place.load.overflow();
  for (std::size_t k = 0; k < place.items.size(); ++k) {
    const double takes = place.need - place.need_without[k];
    place.least_taken.push_back(std::lerp(instance_.type(place.items[k]).mean, takes, least_headroom_kept));
  }
}

void SwapSearch::try_moves(const Place& here, std::size_t position, std::size_t to, Move& best) const {
  const Place& there = places_[to];
  const double before = here.score(here.need) + there.score(there.need);
  const auto change = [&](double need_here, double need_there) {
    return here.score(need_here) + there.score(need_there) - before;
  };
  const auto keep_if_best = [&](double need_here, double need_there, std::size_t partner) {
    const double by = change(need_here, need_there);
    if (by < best.change) best = {.to = to, .partner = partner, .change = by};
  };
  const Type& leaving = instance_.type(here.items[position]);
  const double left = here.need_without[position];
  const double takes = here.need - left;
  const double takes_at_best = here.least_taken[position];
  if (change(left, there.need + takes_at_best) < best.change) {
    keep_if_best(left, there.load.need_with(leaving, there.need + takes), there.items.size());
  }
  for (std::size_t k = 0; k < there.items.size(); ++k) {
    const double rest = there.need_without[k];
    if (change(left + there.least_taken[k], rest + takes_at_best) >= best.change) continue;
    const Type& coming = instance_.type(there.items[k]);
    if (&coming == &leaving) continue;
    const double need_here = here.without[position].need_with(coming, left + there.need - rest);
    if (change(need_here, rest + takes_at_best) >= best.change) continue;
    keep_if_best(need_here, there.without[k].need_with(leaving, rest + takes), k);
  }
  pace_.spend(20 + 10 * static_cast<double>(there.items.size()));
}

void SwapSearch::apply(Place& here, std::size_t position, const Move& move) {
  Place& there = places_[move.to];
  if (move.partner < there.items.size()) {
    std::swap(here.items[position], there.items[move.partner]);
  } else {
    there.items.push_back(here.items[position]);
    here.items.erase(here.items.begin() + static_cast<std::ptrdiff_t>(position));
  }
  refresh(here);
  refresh(there);
}

void SwapSearch::adjust_penalties() {
  for (Place& place : places_) {
    if (is_feasible(place)) {
      place.penalty = std::max(1.0, place.penalty / 1.03);
      place.margin *= 0.95;
    } else {
      place.penalty = std::min(place.penalty * 1.1, 1e3);
      place.margin = std::max(place.margin, 1.0005 - place.need);
    }
  }
}

bool SwapSearch::step() {
  if (!pace_.spend(50 + static_cast<double>(places_.size()))) return false;
  if (std::ranges::all_of(places_, [&](const Place& place) { return is_feasible(place); })) return true;
  if (++steps_ % places_.size() == 0) adjust_penalties();

  std::size_t from = random_.below(places_.size());
  if (random_.uniform() < share_from_over) {
    while (is_feasible(places_[from])) from = (from + 1) % places_.size();
  }
  Place& here = places_[from];
  if (here.items.empty()) return false;
  const std::size_t position = random_.below(here.items.size());
  Move best{.to = from, .change = -least_gain - temperature * std::log(1 - random_.uniform())};
  const std::size_t first = random_.below(places_.size());
  const std::size_t tries = is_feasible(here) ? std::min(bins_to_try, places_.size()) : places_.size();
  for (std::size_t turn = 0; turn < tries; ++turn) {
    const std::size_t to = (first + turn) % places_.size();
    if (to != from) try_moves(here, position, to, best);
  }
  if (best.to != from) apply(here, position, best);
  return false;
}

Bins SwapSearch::bins() const {
  Bins bins;
  for (const Place& place : places_) {
    if (!place.items.empty()) bins.push_back({.items = place.items, .overflow = place.overflow});
  }
  return bins;
}

}  // namespace lecam::packing
