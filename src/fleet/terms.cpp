#include "fleet/terms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "lecam/error.hpp"
#include "packing/rules.hpp"
#include "probability/decimal.hpp"
#include "probability/size_data.hpp"
#include "text/amounts.hpp"
#include "text/text.hpp"

namespace lecam::fleet {
namespace {

void require_distinct(const std::vector<std::string>& names, std::string_view place) {
  std::unordered_set<std::string_view> seen;
  for (const std::string& name : names) {
    if (!seen.insert(name).second) throw InputError(fmt::format("{}: {} is there twice", place, quote(name)));
  }
}

void validate_types(const Fleet& problem) {
  if (problem.bin_types.empty()) throw InputError("there are no bin types");
  std::vector<std::string> names;
  for (const BinType& type : problem.bin_types) {
    names.push_back(type.name);
    if (type.name.empty() && problem.bin_types.size() > 1) throw InputError("each of several bin types needs a name");
    const std::string place = type.name.empty() ? "" : "bin type " + quote(type.name) + ": ";
    if (type.capacities.size() != problem.resources.size()) {
      throw InputError(fmt::format("{}each of the resources {} needs one capacity", place, listed(problem.resources)));
    }
    for (const double capacity : type.capacities) require_amount(capacity, place + "the capacity");
    require_amount(type.cost, place + "the cost");
    if (type.cost > 1e100) throw InputError(place + "the cost must be at most 1e100");
  }
  require_distinct(names, "bin types");
}

void validate_rules(const Fleet& problem) {
  std::vector<std::string_view> ids;
  for (const Workload& item : problem.items) ids.push_back(item.id);
  const std::unordered_set<std::string_view> known(ids.begin(), ids.end());
  const auto require_item = [&](const std::string& id, std::string_view rule) {
    if (known.contains(id)) return;
    throw InputError(fmt::format("{}: there is no item {}{}", rule, quote(id), suggestion(id, ids)));
  };
  for (const auto& [groups, rule] : {std::pair{&problem.apart, "keep apart"}, {&problem.together, "keep together"}}) {
    for (const std::vector<std::string>& group : *groups) {
      for (const std::string& id : group) require_item(id, rule);
      require_distinct(group, rule);
    }
  }
  for (const auto& [id, bin] : problem.pins) {
    require_item(id, "pin");
    if (bin.empty()) throw InputError(fmt::format("pin: the bin of {} has no name", quote(id)));
    const auto today = std::ranges::find(problem.current, bin, &FleetBin::name);
    if (today == problem.current.end()) type_of(problem, bin, "");
  }
}

void validate_current(const Fleet& problem) {
  std::vector<std::string> names;
  std::vector<std::string> placed;
  for (const FleetBin& host : problem.current) {
    if (host.name.empty()) throw InputError("today's placement: a bin has no name");
    type_of(problem, host.name, host.type);
    names.push_back(host.name);
    placed.insert(placed.end(), host.items.begin(), host.items.end());
  }
  require_distinct(names, "the bins of today's placement");
  require_distinct(placed, "the items of today's placement");
  if (problem.max_moves && problem.current.empty()) throw InputError("a limit on moves needs today's placement");
}

void validate_shares(const Fleet& problem) {
  for (const auto& [share, name] : {std::pair{problem.headroom, "headroom"}, {problem.holdout, "holdout"}}) {
    if (share >= 0 && share < 1) continue;
    throw InputError(fmt::format("the {} must be at least 0 and below 1 (0.3 is 30%), not {}", name, share));
  }
  if (problem.bins == std::size_t{0}) throw InputError("the number of bins must be 1 or more");
  if (problem.bins && problem.calibrate) throw InputError("calibration needs a risk to hold, and not a number of bins");
}

}  // namespace

void validate(const Fleet& problem) {
  if (problem.resources.empty()) throw InputError("there are no resources");
  require_distinct(problem.resources, "resources");
  validate_types(problem);
  validate_shares(problem);
  for (const Workload& item : problem.items) {
    if (item.sizes.size() == problem.resources.size()) continue;
    throw InputError(
        fmt::format("item {}: each of the resources {} needs one size", quote(item.id), listed(problem.resources)));
  }
  packing::validate(one_resource(problem, 0, 0));
  if (problem.model != Model::independent || problem.calibrate || problem.holdout > 0) aligned_rows(problem);
  validate_current(problem);
  validate_rules(problem);
}

std::size_t aligned_rows(const Fleet& problem) {
  std::size_t rows = 0;
  for (const Workload& item : problem.items) {
    for (std::size_t r = 0; r < item.sizes.size(); ++r) {
      const std::size_t samples = item.sizes[r].data().samples.size();
      if (rows == 0) rows = samples;
      if (samples == 0 ? is_certain(item.sizes[r]) : samples == rows) continue;
      throw InputError(fmt::format(
          "item {}, {}: a replay needs samples of the same moments for all, and this {}", quote(item.id),
          problem.resources[r],
          samples == 0 ? "is not given by samples" : fmt::format("has {} where others have {}", samples, rows)));
    }
  }
  return rows;
}

BinPacking one_resource(const Fleet& problem, std::size_t resource, double capacity) {
  BinPacking plain{.items = {}, .capacity = capacity, .risk = problem.risk, .model = problem.model};
  plain.items.reserve(problem.items.size());
  for (const Workload& item : problem.items) plain.items.push_back({item.id, item.sizes[resource]});
  return plain;
}

double largest_capacity(const Fleet& problem, std::size_t resource) {
  double largest = 0;
  for (const BinType& type : problem.bin_types) largest = std::max(largest, type.capacities[resource]);
  return largest;
}

bool is_plain(const Fleet& problem) {
  return problem.resources.size() == 1 && problem.bin_types.size() == 1 && !problem.bin_types[0].count &&
         problem.bin_types[0].cost > 0 && !problem.bins && problem.apart.empty() && problem.together.empty() &&
         problem.pins.empty() && problem.current.empty();
}

double less_headroom(double capacity, double headroom) {
  if (headroom == 0) return capacity;
  const Decimal share = decimal_of(headroom);
  if (share.exponent < -18) return capacity * (1 - headroom);
  const Decimal whole = decimal_of(capacity);
  return double_of({.digits = whole.digits * (power_of_ten(-share.exponent) - share.digits),
                    .exponent = whole.exponent + share.exponent});
}

Fleet without_headroom(Fleet problem) {
  for (BinType& type : problem.bin_types) {
    for (double& capacity : type.capacities) capacity = less_headroom(capacity, problem.headroom);
  }
  problem.headroom = 0;
  return problem;
}

int type_of(const Fleet& problem, const std::string& bin, const std::string& type) {
  const std::vector<BinType>& types = problem.bin_types;
  if (types.size() == 1 && (type.empty() || types[0].name.empty())) return 0;
  const std::size_t dash = bin.find_last_not_of("0123456789");
  const bool numbered = dash != std::string::npos && dash + 1 < bin.size() && bin[dash] == '-';
  auto found = std::ranges::find(types, type.empty() ? bin : type, &BinType::name);
  if (found == types.end() && type.empty() && numbered) {
    found = std::ranges::find(types, bin.substr(0, dash), &BinType::name);
  }
  if (found != types.end()) return static_cast<int>(found - types.begin());
  std::vector<std::string> names;
  for (const BinType& one : types) names.push_back(one.name);
  throw InputError(fmt::format("bin {}: {}; the types are {}", quote(bin),
                               type.empty() ? "state its type in the placement, or name it TYPE or TYPE-NUMBER"
                                            : "there is no type " + quote(type),
                               listed(names)));
}

Fleet as_fleet(const BinPacking& problem) {
  Fleet fleet{.bin_types = {{.capacities = {problem.capacity}}}, .risk = problem.risk, .model = problem.model};
  for (const Item& item : problem.items) fleet.items.push_back({item.id, {item.size}});
  return fleet;
}

void drop_rules_of_absent_items(Fleet& problem) {
  std::unordered_set<std::string_view> present;
  for (const Workload& item : problem.items) present.insert(item.id);
  std::erase_if(problem.pins, [&](const auto& pin) { return !present.contains(pin.first); });
  for (auto* groups : {&problem.apart, &problem.together}) {
    for (std::vector<std::string>& group : *groups) {
      std::erase_if(group, [&](const std::string& id) { return !present.contains(id); });
    }
  }
}

std::string capacity_in_words(const Fleet& problem, double headroom) {
  std::string text;
  for (std::size_t r = 0; r < problem.resources.size(); ++r) {
    if (problem.resources.size() > 1) text += (r > 0 ? ", " : "") + problem.resources[r] + " ";
    text += fmt::format("{}", less_headroom(problem.bin_types[0].capacities[r], headroom));
  }
  return text;
}

std::string scope_in_words(const Fleet& problem, double headroom) {
  if (headroom == 0 && problem.holdout == 0 && !problem.calibrate) return {};
  std::string text = problem.holdout > 0 ? "the rows before the holdout" : "all samples";
  if (headroom == 0) return text + ", at full capacity";
  text += fmt::format(", with {:g}% of each capacity kept free", 100 * headroom);
  return problem.bin_types.size() > 1 ? text
                                      : fmt::format("{} (leaving {})", text, capacity_in_words(problem, headroom));
}

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t most = 6;
  std::string text;
  for (std::size_t k = 0; k < std::min(names.size(), most); ++k) {
    if (k > 0) text += k + 1 == names.size() ? " and " : ", ";
    text += quote(names[k]);
  }
  return names.size() > most ? fmt::format("{} and {} more", text, names.size() - most) : text;
}

}  // namespace lecam::fleet
