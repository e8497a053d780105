#include "fleet/cargo.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "fleet/host_overflow.hpp"
#include "fleet/terms.hpp"

namespace lecam::fleet {
namespace {

constexpr double risk_to_round_for = 1e-9;  // where the risk is minimised

void summarise_units(Measures& measures) {
  const std::size_t resources = measures.resources.size();
  measures.demand.assign(resources, 1e-12);
  std::vector<std::vector<double>> variances;
  for (const Unit& unit : measures.rules.units) {
    std::vector<double>& mean = measures.means.emplace_back(resources);
    std::vector<double>& variance = variances.emplace_back(resources);
    for (std::size_t r = 0; r < resources; ++r) {
      for (const int item : unit.items) {
        mean[r] += measures.resources[r].type(item).mean;
        variance[r] += measures.resources[r].type(item).variance;
      }
      measures.demand[r] += mean[r];
    }
  }
  const double most = std::ranges::max(measures.demand);
  for (std::size_t unit = 0; unit < variances.size(); ++unit) {
    double mean = 1e-12;
    double variance = 0;
    for (std::size_t r = 0; r < resources; ++r) {
      const double scarcity = std::pow(measures.demand[r] / most, 2);
      mean += scarcity * measures.means[unit][r];
      variance += scarcity * scarcity * variances[unit][r];
    }
    measures.bulk.push_back(mean + std::sqrt(variance));
    measures.burstiness.push_back(variance > 1e-24 ? variance / mean : 0);
  }
}

}  // namespace

Measures::Measures(const Rulebook& rulebook, int threads, const Watch& watch) : rules(rulebook) {
  const Fleet& problem = rules.problem;
  const packing::Instance* replayed = nullptr;
  for (std::size_t r = 0; r < problem.resources.size(); ++r) {
    stated.push_back(one_resource(problem, r, largest_capacity(problem, r)));
    if (problem.bins) stated.back().risk = risk_to_round_for;
    resources.emplace_back(stated.back(), threads, watch, std::span<const double>(), replayed);
    if (resources.back().rows > 0) replayed = &resources.back();
  }
  rows = replayed != nullptr ? replayed->rows : 0;
  risk = resources[0].risk;
  read_capacities();
  summarise_units(*this);
}

void Measures::read_capacities() {
  ticks.clear();
  shares.clear();
  for (const BinType& type : rules.problem.bin_types) {
    ticks.emplace_back();
    shares.emplace_back();
    for (std::size_t r = 0; r < resources.size(); ++r) {
      ticks.back().push_back(static_cast<std::int64_t>(resources[r].ruler.floor_of_any(type.capacities[r])));
      shares.back().push_back(static_cast<double>(ticks.back()[r]) /
                              static_cast<double>(std::max<std::int64_t>(resources[r].capacity, 1)));
    }
  }
}

void Measures::set_risk(double allowed) {
  risk = allowed;
  for (packing::Instance& instance : resources) instance.risk = std::clamp(allowed, 1e-30, 1 - 1e-9);
}

bool Measures::holds(const Layout& layout) const {
  const auto is_sound = [&](const Slot& slot) {
    return slot.overflow <= risk &&
           std::ranges::none_of(slot.units, [&](int unit) { return rules.clashes(unit, slot.units) > 0; });
  };
  return std::ranges::all_of(layout, is_sound) && rules.moves(layout) <= rules.most_moves;
}

Cargo::Cargo(const Measures& measures, Pace& pace, double stretch) : measures_(&measures), pace_(&pace) {
  for (const packing::Instance& instance : measures.resources) {
    loads_.emplace_back(instance, pace, Rounding::up, stretch);
  }
}

void Cargo::add(int unit) {
  for (const int item : measures_->rules.units[unit].items) {
    for (std::size_t r = 0; r < loads_.size(); ++r) loads_[r].add(measures_->resources[r].type(item));
  }
}

// May return any value above `enough` once the overflow is known to be.
double Cargo::overflow_with(int item, int type, double enough) const {
  const auto extra = [&](std::size_t r) { return item == none ? nullptr : &measures_->resources[r].type(item); };
  const std::vector<std::int64_t>& capacities = measures_->ticks[type];
  const auto rows = static_cast<double>(measures_->rows);
  double independent = 0;
  for (std::size_t r = 0; r < loads_.size(); ++r) {
    independent += (1 - independent) * loads_[r].independent_overflow(extra(r), capacities[r]);
    if (independent > enough) return independent;
    if (item != none && rows > 0 && loads_[r].exceeds_rows(*extra(r), capacities[r], enough * rows)) return 1;
  }
  if (rows == 0) return independent;
  std::vector<double> in_row(measures_->rows);
  for (std::size_t r = 0; r < loads_.size(); ++r) loads_[r].join_rows(extra(r), capacities[r], in_row);
  return std::max(independent, std::accumulate(in_row.begin(), in_row.end(), 0.0) / rows);
}

bool Cargo::admits(int unit, int type) const {
  const std::vector<int>& items = measures_->rules.units[unit].items;
  const double risk = measures_->risk;
  if (overflow_with(items[0], type, risk) > risk) return false;
  if (items.size() == 1) return true;
  Cargo with = *this;
  with.add(unit);
  return with.overflow_with(none, type, risk) <= risk;
}

double Cargo::overflow(const Slot& slot) const {
  const double rounded = overflow_with(none, slot.type, 1);
  if (rounded <= measures_->risk || slot.units.size() != 1) return rounded;
  const Rulebook& rules = measures_->rules;
  const Accuracy accuracy{.relative = 1e-3, .most_work = 1e7, .give_up = [&] { return !pace_->spend(2e4); }};
  pace_->spend(1e3 + 50 * static_cast<double>(measures_->rows * loads_.size()));
  const HostOverflow exact =
      settled_overflow(rules.problem, rules.items_of(slot.units), slot.type, measures_->risk, accuracy);
  return std::min(rounded, exact.any.upper);
}

double Cargo::need(std::size_t resource, int unit, double guess) const {
  const packing::Instance& instance = measures_->resources[resource];
  if (unit == none) return loads_[resource].need_with(instance.nothing, guess);
  const std::vector<int>& items = measures_->rules.units[unit].items;
  if (items.size() == 1) return loads_[resource].need_with(instance.type(items[0]), guess);
  packing::Load with = loads_[resource];
  for (const int item : std::span(items).subspan(1)) with.add(instance.type(item));
  return with.need_with(instance.type(items[0]), guess);
}

}  // namespace lecam::fleet
