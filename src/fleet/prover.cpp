#include "fleet/prover.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "fleet/host_overflow.hpp"
#include "fleet/terms.hpp"
#include "packing/proof.hpp"
#include "packing/variance_bound.hpp"
#include "packing/volume_bound.hpp"

namespace lecam::fleet {
namespace {

constexpr std::size_t most_levels = 12;

struct Parcel {
  double worth;
  double weight;
};

double fractional_knapsack(std::vector<Parcel> parcels, double room) {
  std::erase_if(parcels, [](const Parcel& parcel) { return parcel.worth <= 0; });
  std::ranges::sort(parcels, {}, [](const Parcel& parcel) { return parcel.weight / parcel.worth; });
  double total = 0;
  for (const Parcel& parcel : parcels) {
    if (parcel.weight > room) return total + parcel.worth * room / parcel.weight;
    total += parcel.worth;
    room -= parcel.weight;
  }
  return total;
}

}  // namespace

double Prover::Level::most_price(const std::vector<double>& prices) const {
  std::vector<Parcel> parcels;
  for (int item = 0; item < std::ssize(prices); ++item) {
    if (fits(item)) parcels.push_back({.worth = prices[item], .weight = weight(item)});
  }
  return fractional_knapsack(std::move(parcels), 1);
}

Prover::Prover(const Rulebook& rules, int threads, const Watch& watch) : rules_(rules), watch_(watch) {
  const Fleet& problem = rules.problem;
  for (std::size_t r = 0; r < problem.resources.size(); ++r) {
    std::vector<double> capacities;
    for (const BinType& type : problem.bin_types) capacities.push_back(type.capacities[r]);
    std::ranges::sort(capacities);
    capacities.erase(std::ranges::unique(capacities).begin(), capacities.end());
    const std::size_t levels = std::min(capacities.size(), most_levels);
    Resource& resource = resources_.emplace_back();
    for (std::size_t level = 1; level <= levels; ++level) {
      const double capacity = capacities[level * capacities.size() / levels - 1];
      resource.levels.emplace_back(one_resource(problem, r, capacity), threads, watch);
    }
    for (const BinType& type : problem.bin_types) {
      const auto is_below = [&](const Level& level) { return level.stated.capacity < type.capacities[r]; };
      resource.level_of_type.push_back(std::ranges::count_if(resource.levels, is_below));
    }
  }
}

void Prover::require_bins(double bins) { demands_[0].amount = std::max(demands_[0].amount, bins); }

void Prover::require_prices(const Resource& resource) {
  const auto require = [&](const std::vector<double>& prices) {
    Demand demand{.supply = {}, .amount = std::accumulate(prices.begin(), prices.end(), 0.0)};
    if (demand.amount == 0) return;
    std::vector<double> most;
    for (const Level& level : resource.levels) most.push_back(level.most_price(prices));
    for (const std::size_t level : resource.level_of_type) demand.supply.push_back(most[level]);
    demands_.push_back(std::move(demand));
  };
  for (std::size_t level = 0; level < resource.levels.size() && !watch_.overdue(); ++level) {
    std::vector<double> prices;
    for (int item = 0; item < std::ssize(rules_.unit_of); ++item) prices.push_back(resource.levels[level].weight(item));
    require(prices);
    if (level == 0) continue;
    for (int item = 0; item < std::ssize(prices); ++item) {
      if (resource.levels[level - 1].fits(item)) prices[item] = 0;
    }
    require(prices);  // of the items that need a bin this large
  }
}

void Prover::require_rules() {
  for (const std::vector<std::string>& group : rules_.problem.apart) require_bins(static_cast<double>(group.size()));
  std::map<int, double> pinned;  // by type
  for (const NamedBin& bin : rules_.named) {
    if (bin.has_pin) ++pinned[bin.type];
  }
  for (const auto& [type, bins] : pinned) {
    demands_.push_back({.supply = std::vector<double>(rules_.costs.size()), .amount = bins});
    demands_.back().supply[type] = 1;
  }
}

// How many of the items that are in this bin today cannot stay.
int Prover::least_leaving(int bin, const std::vector<int>& items) const {
  const int type = rules_.named[bin].type;
  std::vector<int> free_to_stay;
  std::map<int, int> members;  // by group to keep apart
  int most_clashing = 0;
  for (const int item : items) {
    const Unit& unit = rules_.units[rules_.unit_of[item]];
    if (!unit.may_enter(bin)) continue;
    free_to_stay.push_back(item);
    if (item != unit.items[0]) continue;
    for (const int group : unit.apart) most_clashing = std::max(most_clashing, members[group]++);
  }
  const double risk = resources_[0].levels[0].instance.risk;
  const Accuracy accuracy{.relative = 0.1, .most_work = 1e7, .give_up = [&] { return watch_.overdue(); }};
  const bool over =
      !watch_.overdue() && settled_overflow(rules_.problem, free_to_stay, type, risk, accuracy).any.lower > risk;
  int staying = static_cast<int>(free_to_stay.size()) - std::max(most_clashing, over ? 1 : 0);
  for (const Resource& resource : resources_) {
    std::vector<Parcel> parcels;
    for (const int item : free_to_stay)
      parcels.push_back({1, resource.levels[resource.level_of_type[type]].weight(item)});
    staying = std::min(staying, static_cast<int>(fractional_knapsack(std::move(parcels), 1) + 1e-6));
  }
  return static_cast<int>(items.size()) - staying;
}

void Prover::require_staying() {
  std::vector<std::vector<int>> today(rules_.named.size());
  for (int item = 0; item < std::ssize(rules_.home_of); ++item) {
    if (rules_.home_of[item] != none) today[rules_.home_of[item]].push_back(item);
  }
  std::vector<double> moves_to_close(today.size());
  double spare = rules_.most_moves;
  for (int bin = 0; bin < std::ssize(today); ++bin) {
    const int leaving = least_leaving(bin, today[bin]);
    spare -= leaving;
    moves_to_close[bin] = static_cast<double>(std::ssize(today[bin]) - leaving);
  }
  if (spare < 0) return require_bins(rules_.most_bins + 1);

  const auto require = [&](std::vector<double> supply) {
    double total = 0;
    std::vector<Parcel> closable;
    for (std::size_t bin = 0; bin < today.size(); ++bin) {
      const Parcel parcel{.worth = supply[rules_.named[bin].type], .weight = moves_to_close[bin]};
      total += parcel.worth;
      if (!rules_.named[bin].has_pin && parcel.weight <= spare) closable.push_back(parcel);
    }
    demands_.push_back({std::move(supply), total * (1 - 1e-12) - fractional_knapsack(std::move(closable), spare)});
  };
  require(demands_[0].supply);
  require(rules_.costs);
}

double Prover::quick_bound(double risk, Pace& pace) {
  demands_ = {{.supply = std::vector<double>(rules_.costs.size(), 1), .amount = rules_.units.empty() ? 0.0 : 1.0}};
  require_rules();
  if (risk >= 1 || rules_.units.empty()) return cheapest_mix(rules_, demands_);
  for (Resource& resource : resources_) {
    for (Level& level : resource.levels) {
      level.instance.risk = risk;
      packing::VolumeBound volume = packing::volume_bound(level.instance, 1, watch_);
      level.weights = std::move(volume.weights);
      if (&level == &resource.levels.back()) require_bins(packing::whole_bins(volume.bins));
      pace.spend(static_cast<double>(level.weights.size() * (1000 + 20 * level.instance.rows)));
    }
    for (int item = 0; item < std::ssize(rules_.unit_of); ++item) {
      if (!resource.levels.back().fits(item)) return HUGE_VAL;
    }
    if (resource.levels.size() > 1) require_prices(resource);
  }
  if (rules_.problem.max_moves) require_staying();
  return cheapest_mix(rules_, demands_);
}

double Prover::bound_by_variance(int effort, Pace& pace) {
  for (std::size_t r = 0; r < resources_.size() && pace.going(); ++r) {
    const Level& largest = resources_[r].levels.back();
    if (largest.weights.empty()) continue;
    std::vector<packing::BinOffer> offers;
    for (const BinType& type : rules_.problem.bin_types) {
      offers.push_back({.capacity = type.capacities[r], .cost = rules_.costs[offers.size()]});
    }
    auto [prices, most] = packing::variance_prices(largest.instance, offers, effort, pace);
    if (prices.empty()) continue;
    Demand& demand = demands_.emplace_back(Demand{.supply = std::move(most)});
    for (const int type : largest.instance.type_of) demand.amount += prices[type];
  }
  return cheapest_mix(rules_, demands_);
}

double Prover::bound_by_prices(Pace& pace) {
  for (const Resource& resource : resources_) {
    const Level& largest = resource.levels.back();
    if (largest.weights.empty() || !pace.going()) continue;
    require_bins(packing::prove_bins(largest.instance, largest.weights, static_cast<int>(demands_[0].amount), pace));
  }
  return cheapest_mix(rules_, demands_);
}

double Prover::deeper_bound(int depth, Pace& pace) {
  static_assert(depths == packing::variance_efforts + 1);
  constexpr int prices_at = depths - 2;  // before the last and longest effort
  return depth == prices_at ? bound_by_prices(pace) : bound_by_variance(std::min(depth, prices_at), pace);
}

}  // namespace lecam::fleet
