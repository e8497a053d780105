#include "fleet/tiny_fleet.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "support/brute_force.hpp"

namespace lecam::test {
namespace {

Law law_of_samples(const TinyFleet::Samples& samples) {
  Law law;
  const auto present = std::ranges::count_if(samples, [](int sample) { return sample >= 0; });
  for (const int sample : samples) {
    if (sample >= 0) law[sample] += 1.0 / static_cast<double>(present);
  }
  return law;
}

/// In one row, or else for independent sizes.
double any_overflows(const TinyFleet& tiny, unsigned set, std::size_t type, std::optional<std::size_t> row) {
  double all_fit = 1;
  for (std::size_t r = 0; r < tiny.problem.resources.size(); ++r) {
    std::vector<Law> laws;
    for (std::size_t k = 0; k < tiny.samples.size(); ++k) {
      const TinyFleet::Samples& samples = tiny.samples[k][r];
      if ((set >> k & 1U) != 0)
        laws.push_back(row && samples[*row] >= 0 ? Law{{samples[*row], 1}} : law_of_samples(samples));
    }
    all_fit *= 1 - mass_above(sum_of(laws), std::llround(tiny.problem.bin_types[type].capacities[r]));
  }
  return 1 - all_fit;
}

bool keeps_rules(const Fleet& problem, const std::vector<FleetBin>& bins) {
  std::map<std::string, std::string> bin_of;
  for (const FleetBin& bin : bins) {
    for (const std::string& id : bin.items) {
      if (!bin_of.emplace(id, bin.name).second) return false;
    }
  }
  bool kept = bin_of.size() == problem.items.size();
  for (const auto& [id, name] : problem.pins) kept &= bin_of[id] == name;
  for (const auto& pair : problem.together) kept &= bin_of[pair[0]] == bin_of[pair[1]];
  for (const auto& group : problem.apart) {
    for (const std::string& a : group) {
      for (const std::string& b : group) kept &= a == b || bin_of[a] != bin_of[b];
    }
  }
  return kept;
}

void add_random_rules(Random& random, Fleet& problem) {
  const std::size_t items = problem.items.size();
  const auto some_ids = [&](std::size_t count) {
    std::vector<std::string> ids;
    for (std::size_t k = 0, first = random.below(items); k < std::min(count, items); ++k) {
      ids.push_back(std::to_string((first + k) % items));
    }
    return ids;
  };
  for (std::size_t k = random.below(3); k > 0; --k) problem.apart.push_back(some_ids(2 + random.below(2)));
  if (random.below(2) == 0) problem.together.push_back(some_ids(2));
  for (std::size_t k = random.below(3); k > 0; --k) {
    const std::string& type = problem.bin_types[random.below(problem.bin_types.size())].name;
    problem.pins[some_ids(1)[0]] = type + "-" + std::to_string(1 + random.below(2));
  }
}

void add_random_today(Random& random, Fleet& problem) {
  for (int b = 1; b <= 3; ++b) {
    const std::string& type = problem.bin_types[random.below(problem.bin_types.size())].name;
    problem.current.push_back({.name = type + "-" + std::to_string(b), .type = type});
  }
  for (const Workload& item : problem.items) {
    if (random.below(8) != 0) problem.current[random.below(3)].items.push_back(item.id);
  }
  problem.current[0].items.emplace_back("gone");
  if (random.below(4) != 0) problem.max_moves = random.below(4);
}

}  // namespace

unsigned set_of(const FleetBin& bin) {
  unsigned set = 0;
  for (const std::string& id : bin.items) set |= 1U << std::stoul(id);
  return set;
}

double TinyFleet::overflow(unsigned set, std::size_t type, Model model) const {
  double replayed = 0;
  const std::size_t rows = model == Model::independent ? 0 : samples[0][0].size();
  for (std::size_t row = 0; row < rows; ++row)
    replayed += any_overflows(*this, set, type, row) / static_cast<double>(rows);
  return std::max(replayed, model == Model::aligned ? 0 : any_overflows(*this, set, type, std::nullopt));
}

std::size_t TinyFleet::moves(const std::vector<FleetBin>& bins) const {
  std::size_t count = 0;
  for (const FleetBin& today : problem.current) {
    for (const FleetBin& bin : bins) {
      for (const std::string& id : bin.items) count += bin.name == today.name ? 0 : std::ranges::count(today.items, id);
    }
  }
  return count;
}

std::optional<double> TinyFleet::worth(const std::vector<FleetBin>& bins) const {
  double cost = 0;
  double worst = 0;
  std::size_t used = 0;
  std::vector<std::size_t> by_type(problem.bin_types.size());
  for (const FleetBin& bin : bins) {
    if (bin.items.empty()) continue;
    const std::size_t type = std::stoul(bin.type.substr(1));
    const auto [entry, is_new] = known.try_emplace({set_of(bin), type});
    if (is_new) entry->second = overflow(set_of(bin), type, problem.model);
    worst = std::max(worst, entry->second);
    cost += problem.bin_types[type].cost;
    if (++by_type[type] > problem.bin_types[type].count.value_or(99) || ++used > problem.bins.value_or(99)) return {};
  }
  if (!problem.bins && worst > problem.risk + 1e-12) return {};
  if (moves(bins) > problem.max_moves.value_or(99) || !keeps_rules(problem, bins)) return {};
  return problem.bins ? worst : cost;
}

std::optional<std::pair<double, std::size_t>> TinyFleet::optimum() const {
  std::vector<FleetBin> bins;
  const auto name_bin = [&](const std::string& name) {
    if (std::ranges::count(bins, name, &FleetBin::name) == 0) bins.push_back({.name = name, .type = name.substr(0, 2)});
  };
  for (const FleetBin& today : problem.current) name_bin(today.name);
  for (const auto& [id, name] : problem.pins) name_bin(name);
  std::optional<std::pair<double, std::size_t>> best;
  const std::function<void(std::size_t)> assign = [&](std::size_t item) {
    if (item == samples.size()) {
      const std::optional<double> value = worth(bins);
      if (value && (!best || std::pair(*value, moves(bins)) < *best)) best = {*value, moves(bins)};
      return;
    }
    for (std::size_t b = 0, open = bins.size(); b < open + problem.bin_types.size(); ++b) {
      if (b >= open) bins.push_back({.name = "new" + std::to_string(item), .type = problem.bin_types[b - open].name});
      bins[std::min(b, open)].items.push_back(std::to_string(item));
      assign(item + 1);
      bins[std::min(b, open)].items.pop_back();
      bins.resize(open);
    }
  };
  assign(0);
  return best;
}

TinyFleet random_fleet(Random& random, const TinyFeatures& features, int items, int rows) {
  TinyFleet tiny{.problem = {.resources = {}, .risk = 0.125 * between(random, 0, 3)}, .samples = {}};
  Fleet& problem = tiny.problem;
  problem.model = static_cast<Model>(random.below(3));
  const int scale = random.below(5) == 0 ? 10'000'019 : 1;  // too fine for an exact grid
  const bool gaps = random.below(3) == 0;
  for (std::size_t r = 0; r < features.resources; ++r) problem.resources.push_back("r" + std::to_string(r));
  for (std::size_t t = 0; t < features.types; ++t) {
    BinType& type = problem.bin_types.emplace_back(BinType{.name = "t" + std::to_string(t)});
    for (std::size_t r = 0; r < features.resources; ++r) type.capacities.push_back(between(random, 8, 20) * scale);
    if (features.types > 1) type.cost = between(random, 0, 12) * 0.25;
    if (features.types > 1 && random.below(2) == 0) type.count = random.below(3);
  }
  for (int k = 0; k < items; ++k) {
    Workload& item = problem.items.emplace_back(Workload{std::to_string(k), {}});
    for (TinyFleet::Samples& samples : tiny.samples.emplace_back(features.resources, TinyFleet::Samples(rows))) {
      for (int& sample : samples) sample = between(random, 0, 9 * scale);
      if (gaps) samples[random.below(rows)] = -1;
      std::vector<double> values;
      for (const int sample : samples) values.push_back(sample < 0 ? std::nan("") : sample);
      item.sizes.push_back(Size::samples(values));
    }
  }
  if (features.rules) add_random_rules(random, problem);
  if (features.moves) add_random_today(random, problem);
  if (features.least_risk) problem.bins = 1 + random.below(3);
  return tiny;
}

}  // namespace lecam::test
