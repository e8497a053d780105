#include "fleet/describe.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <unordered_set>

#include "fleet/host_overflow.hpp"
#include "fleet/terms.hpp"
#include "search/parallel.hpp"
#include "text/text.hpp"

namespace lecam::fleet {
namespace {

/// Today's bins are used before new ones, and come first.
void use_named_bins(const Rulebook& rules, Layout& layout) {
  std::vector<bool> taken(rules.named.size());
  for (const Slot& slot : layout) {
    if (slot.named != none) taken[slot.named] = true;
  }
  std::vector<std::vector<int>> spare(rules.costs.size());
  for (auto bin = static_cast<int>(taken.size()); bin-- > 0;) {
    if (!taken[bin]) spare[rules.named[bin].type].push_back(bin);
  }
  for (Slot& slot : layout) {
    if (slot.named != none || spare[slot.type].empty()) continue;
    slot.named = spare[slot.type].back();
    spare[slot.type].pop_back();
  }
  std::ranges::stable_sort(layout, {},
                           [](const Slot& slot) { return std::tuple(slot.named == none, slot.named, slot.type); });
}

std::vector<std::string> bin_names(const Rulebook& rules, const Layout& layout) {
  std::unordered_set<std::string> taken;
  for (const NamedBin& bin : rules.named) taken.insert(bin.name);
  std::vector<int> numbers(rules.costs.size());
  std::vector<std::string> names;
  for (const Slot& slot : layout) {
    if (slot.named != none) {
      names.push_back(rules.named[slot.named].name);
      continue;
    }
    const BinType& type = rules.problem.bin_types[slot.type];
    std::string name = type.count == std::size_t{1} ? type.name : "";
    while (name.empty() || !taken.insert(name).second) {
      name = fmt::format("{}{}{}", type.name, type.name.empty() ? "" : "-", ++numbers[slot.type]);
    }
    names.push_back(std::move(name));
  }
  return names;
}

std::string broken_limit(const Rulebook& rules, const std::vector<FleetBin>& bins) {
  const Fleet& problem = rules.problem;
  std::vector<std::size_t> in_use(rules.costs.size());
  std::size_t total = 0;
  for (const FleetBin& host : bins) {
    if (host.items.empty()) continue;
    const int type = type_of(problem, host.name, host.type);
    const std::optional<std::size_t> count = problem.bin_types[type].count;
    if (count && ++in_use[type] > *count) {
      return fmt::format("it uses more than {} of type {}", counted(*count, "bin"),
                         quote(problem.bin_types[type].name));
    }
    if (problem.bins && ++total > *problem.bins) return "it uses more than " + counted(*problem.bins, "bin");
  }
  const std::size_t moves = moves_to(rules, bins).size();
  if (!problem.max_moves || moves <= *problem.max_moves) return {};
  return fmt::format("it takes {}, and the limit is {}", counted(moves, "move"), *problem.max_moves);
}

}  // namespace

FleetBin describe_host(const Rulebook& rules, std::span<const int> items, int type, double overflow,
                       std::span<const double> each) {
  const Fleet& problem = rules.problem;
  FleetBin host{.type = problem.bin_types[type].name, .items = rules.ids_of(items), .overflow = overflow};
  for (std::size_t r = 0; r < problem.resources.size(); ++r) {
    ResourceLoad& load = host.loads.emplace_back();
    load.overflow = each.empty() ? overflow : std::min(overflow, each[r]);
    for (const int item : items) load.mean += problem.items[item].sizes[r].mean();
  }
  return host;
}

std::vector<FleetBin> hosts_of(const Rulebook& rules, const Layout& layout) {
  std::vector<FleetBin> hosts;
  for (const Slot& slot : layout) hosts.push_back(describe_host(rules, rules.items_of(slot.units), slot.type, 1, {}));
  return hosts;
}

std::vector<Move> moves_to(const Rulebook& rules, const std::vector<FleetBin>& bins) {
  std::vector<Move> moves;
  for (const FleetBin& host : bins) {
    for (const std::string& id : host.items) {
      const int home = rules.home_of[rules.position.at(id)];
      if (home != none && rules.named[home].name != host.name) moves.push_back({id, rules.named[home].name, host.name});
    }
  }
  return moves;
}

std::string broken_rule(const Rulebook& rules, const std::vector<FleetBin>& bins) {
  std::vector<const FleetBin*> host_of(rules.unit_of.size());
  for (const FleetBin& host : bins) {
    for (const std::string& id : host.items) host_of[rules.position.at(id)] = &host;
  }
  const auto host_named = [&](const std::string& id) { return host_of[rules.position.at(id)]; };
  std::vector<std::string> left_out;
  for (const Workload& item : rules.problem.items) {
    if (host_named(item.id) == nullptr) left_out.push_back(item.id);
  }
  if (!left_out.empty()) return "no bin holds " + listed(left_out);
  for (const auto& [id, bin] : rules.problem.pins) {
    if (host_named(id)->name == bin) continue;
    return fmt::format("{} is pinned to {}, but is in {}", quote(id), quote(bin), quote(host_named(id)->name));
  }
  for (const std::vector<std::string>& group : rules.problem.together) {
    for (const std::string& id : group) {
      if (host_named(id) != host_named(group[0])) return listed({group[0], id}) + " must be kept together";
    }
  }
  for (const std::vector<std::string>& group : rules.problem.apart) {
    std::unordered_map<const FleetBin*, std::string> seen;
    for (const std::string& id : group) {
      const auto [other, is_new] = seen.try_emplace(host_named(id), id);
      if (!is_new) return listed({other->second, id}) + " must be kept apart";
    }
  }
  return broken_limit(rules, bins);
}

void compare_items(const Fleet& problem, const std::vector<FleetBin>& bins, std::vector<std::string>& new_items,
                   std::vector<std::string>& gone_items) {
  std::unordered_set<std::string_view> unplaced;
  for (const Workload& item : problem.items) unplaced.insert(item.id);
  for (const FleetBin& host : bins) {
    for (const std::string& id : host.items) {
      if (unplaced.erase(id) == 0) gone_items.push_back(id);
    }
  }
  for (const Workload& item : problem.items) {
    if (unplaced.contains(item.id)) new_items.push_back(item.id);
  }
}

Placement describe(const Rulebook& rules, Layout layout, int threads, const Watch& watch) {
  const Fleet& problem = rules.problem;
  use_named_bins(rules, layout);
  const std::vector<std::string> names = bin_names(rules, layout);
  const auto give_up = [&] { return watch.overdue(); };
  const Accuracy accuracy{.relative = problem.bins ? 1e-5 : 1e-3,
                          .most_work = 2e6 + 5e8 / static_cast<double>(layout.size() * problem.resources.size() + 1),
                          .give_up = give_up};
  Placement placement{.bins = std::vector<FleetBin>(layout.size())};
  parallel_for(layout.size(), threads, [&](std::size_t s) {
    const Slot& slot = layout[s];
    const std::vector<int> items = rules.items_of(slot.units);
    const HostOverflow fresh =
        give_up() ? HostOverflow{} : host_overflow(problem, problem.model, items, slot.type, accuracy);
    const double overflow = std::min(fresh.any.upper, slot.overflow);
    if (std::max(fresh.any.lower, overflow) > ((problem.bins ? overflow : problem.risk) + 1e-12) * (1 + 1e-9)) {
      throw std::logic_error("a bin fails its final check");
    }
    placement.bins[s] = describe_host(rules, items, slot.type, overflow, fresh.by_resource);
    placement.bins[s].name = names[s];
  });
  if (const std::string broken = broken_rule(rules, placement.bins); !broken.empty()) {
    throw std::logic_error("a placement fails its final check: " + broken);
  }
  placement.moves = moves_to(rules, placement.bins);
  if (!problem.current.empty()) compare_items(problem, problem.current, placement.new_items, placement.gone_items);
  return placement;
}

}  // namespace lecam::fleet
