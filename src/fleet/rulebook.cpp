#include "fleet/rulebook.hpp"

#include <algorithm>
#include <numeric>

#include "fleet/terms.hpp"
#include "lecam/error.hpp"
#include "structures/multigraph.hpp"

namespace lecam::fleet {

int Unit::moves_to(int bin) const { return static_cast<int>(std::ssize(homes) - std::ranges::count(homes, bin)); }

bool Unit::clashes_with(const Unit& other) const {
  return std::ranges::any_of(apart, [&](int group) { return std::ranges::binary_search(other.apart, group); });
}

Rulebook::Rulebook(const Fleet& stated) : problem(stated), home_of(stated.items.size(), none) {
  for (const Workload& item : problem.items) position.emplace(item.id, position.size());
  for (const FleetBin& host : problem.current) {
    const int bin = name_bin(host.name, host.type);
    for (const std::string& id : host.items) {
      if (const auto found = position.find(id); found != position.end()) home_of[found->second] = bin;
    }
  }
  form_units();
  for (std::size_t group = 0; group < problem.apart.size(); ++group) {
    for (const std::string& id : problem.apart[group]) {
      units[unit_of[position.at(id)]].apart.push_back(static_cast<int>(group));
    }
  }
  for (const auto& [id, name] : problem.pins) {
    const int bin = name_bin(name, "");
    named[bin].has_pin = true;
    units[unit_of[position.at(id)]].pin = bin;
  }
  const auto at_most = [](std::optional<std::size_t> limit, std::size_t enough) {
    return static_cast<int>(std::min(limit.value_or(enough), enough));
  };
  for (const BinType& type : problem.bin_types) {
    costs.push_back(problem.bins ? 0 : type.cost);
    counts.push_back(at_most(type.count, units.size()));
  }
  most_bins = at_most(problem.bins, units.size());
  most_moves = at_most(problem.max_moves, problem.items.size());
}

int Rulebook::name_bin(const std::string& name, const std::string& type) {
  const auto [entry, is_new] = named_position_.try_emplace(name, named.size());
  if (is_new) named.push_back({.name = name, .type = type_of(problem, name, type)});
  return entry->second;
}

void Rulebook::form_units() {
  Components sets(static_cast<int>(problem.items.size()));
  for (const std::vector<std::string>& group : problem.together) {
    for (const std::string& id : group) sets.join(position.at(group[0]), position.at(id));
  }
  std::vector<int> unit_of_root(problem.items.size(), none);
  for (int item = 0; item < std::ssize(problem.items); ++item) {
    int& unit = unit_of_root[sets.find(item).root];
    if (unit == none) {
      unit = static_cast<int>(units.size());
      units.emplace_back();
    }
    unit_of.push_back(unit);
    units[unit].items.push_back(item);
    if (home_of[item] != none) units[unit].homes.push_back(home_of[item]);
  }
}

std::vector<int> Rulebook::items_of(std::span<const int> some_units) const {
  std::vector<int> items;
  for (const int unit : some_units) items.insert(items.end(), units[unit].items.begin(), units[unit].items.end());
  std::ranges::sort(items);
  return items;
}

std::vector<std::string> Rulebook::ids_of(std::span<const int> items) const {
  std::vector<std::string> ids;
  for (const int item : items) ids.push_back(problem.items[item].id);
  return ids;
}

int Rulebook::clashes(int unit, std::span<const int> others) const {
  if (units[unit].apart.empty()) return 0;
  return static_cast<int>(std::ranges::count_if(
      others, [&](int other) { return other != unit && units[unit].clashes_with(units[other]); }));
}

double Rulebook::cost(const Layout& layout) const {
  const std::vector<int> bins = bins_by_type(layout);
  return std::inner_product(costs.begin(), costs.end(), bins.begin(), 0.0);
}

int Rulebook::moves(const Layout& layout) const {
  int count = 0;
  for (const Slot& slot : layout) {
    for (const int unit : slot.units) count += units[unit].moves_to(slot.named);
  }
  return count;
}

bool Rulebook::may_open(int type, std::span<const int> in_use) const {
  return in_use[type] < counts[type] && std::reduce(in_use.begin(), in_use.end()) < most_bins;
}

std::vector<int> Rulebook::bins_by_type(const Layout& layout) const {
  std::vector<int> bins(costs.size());
  for (const Slot& slot : layout) ++bins[slot.type];
  return bins;
}

Layout Rulebook::layout_of(const std::vector<FleetBin>& hosts) const {
  Layout layout;
  std::vector<bool> placed(units.size());
  std::vector<bool> taken(named.size());
  for (const FleetBin& host : hosts) {
    Slot slot;
    if (const auto found = named_position_.find(host.name); found != named_position_.end() && !taken[found->second]) {
      slot = {.type = named[found->second].type, .named = found->second};
      taken[slot.named] = true;
    } else {
      try {
        slot.type = type_of(problem, host.name, host.type);
      } catch (const InputError&) {
        continue;  // a start may be out of date
      }
    }
    for (const std::string& id : host.items) {
      const auto found = position.find(id);
      if (found == position.end() || placed[unit_of[found->second]]) continue;
      slot.units.push_back(unit_of[found->second]);
      placed[slot.units.back()] = true;
    }
    if (!slot.units.empty()) layout.push_back(std::move(slot));
  }
  return layout;
}

}  // namespace lecam::fleet
