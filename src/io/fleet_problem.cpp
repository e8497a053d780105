#include "io/fleet_problem.hpp"

#include <algorithm>
#include <cmath>

#include "fleet/terms.hpp"
#include "io/common_json.hpp"
#include "io/fleet_tables.hpp"
#include "io/json_checks.hpp"
#include "io/packing_files.hpp"

namespace lecam::io {
namespace {

const std::vector<std::string_view>& fleet_keys() {
  static const std::vector<std::string_view> keys = {"resources", "bin_types", "bins",    "apart",
                                                     "together",  "pins",      "current", "max_moves",
                                                     "headroom",  "calibrate", "holdout"};
  return keys;
}

bool has_named_resources(const Fleet& fleet) { return fleet.resources != Fleet{}.resources; }

std::optional<std::size_t> find_whole(const JsonValue& object, std::string_view key) {
  const std::optional<JsonValue> value = object.find(key);
  if (!value) return std::nullopt;
  const double number = value->number();
  if (number < 0 || number > 1e15 || number != std::floor(number))
    value->fail("this must be a whole number, 0 or more");
  return static_cast<std::size_t>(number);
}

std::vector<JsonValue> entries_at(const JsonValue& object, std::string_view key) {
  std::vector<JsonValue> entries;
  const std::optional<JsonValue> list = object.find(key);
  for (std::size_t k = 0; list && k < list->size(); ++k) entries.push_back((*list)[k]);
  return entries;
}

/// The members of an object that has one for each resource.
std::vector<JsonValue> by_resource(const JsonValue& object, const Fleet& fleet) {
  object.allow_only({fleet.resources.begin(), fleet.resources.end()});
  std::vector<JsonValue> values;
  for (const std::string& resource : fleet.resources) values.push_back(object.at(resource));
  return values;
}

std::vector<double> read_capacities(const JsonValue& capacity, const Fleet& fleet) {
  if (fleet.resources.size() == 1 && !capacity.is_object()) return {read_finite_amount(capacity)};
  std::vector<double> capacities;
  for (const JsonValue& value : by_resource(capacity, fleet)) capacities.push_back(read_finite_amount(value));
  return capacities;
}

void read_types(const JsonValue& problem, Fleet& fleet) {
  if (!problem.find("bin_types")) {
    fleet.bin_types = {{.capacities = read_capacities(problem.at("capacity"), fleet)}};
  } else if (problem.find("capacity")) {
    problem.at("capacity").fail("with bin types, each has its own capacity");
  }
  for (const JsonValue& type : entries_at(problem, "bin_types")) {
    type.allow_only({"name", "capacity", "cost", "count"});
    if (type.at("name").name().empty()) type.at("name").fail("a bin type needs a name");
    fleet.bin_types.push_back({.name = type.at("name").name(),
                               .capacities = read_capacities(type.at("capacity"), fleet),
                               .cost = type.find("cost") ? read_finite_amount(type.at("cost")) : 1,
                               .count = find_whole(type, "count")});
  }
}

void read_workloads(const JsonValue& items, Fleet& fleet, const Watch& watch) {
  for (std::size_t k = 0; k < items.size(); ++k) {
    watch.throw_if_overdue();
    const bool one_size = fleet.resources.size() == 1 && !items[k].find("sizes");
    items[k].allow_only({"id", one_size ? "size" : "sizes"});
    Workload& item = fleet.items.emplace_back(Workload{items[k].at("id").name(), {}});
    for (const JsonValue& size :
         one_size ? std::vector{items[k].at("size")} : by_resource(items[k].at("sizes"), fleet)) {
      item.sizes.push_back(read_size(size));
    }
  }
}

std::vector<FleetBin> read_hosts(const JsonValue& bins) {
  std::vector<FleetBin> hosts(bins.size());
  for (std::size_t b = 0; b < hosts.size(); ++b) {
    const JsonValue bin = bins[b];
    hosts[b].items = (bin.is_list() ? bin : bin.at("items")).names();
    hosts[b].name = bin.is_object() && bin.find("name") ? bin.at("name").name() : std::to_string(b + 1);
    if (bin.is_object() && bin.find("type")) hosts[b].type = bin.at("type").name();
  }
  return hosts;
}

void read_risks(const JsonValue& problem, FleetProblem& read) {
  if (read.fleet.bins) {
    if (problem.find("risk")) problem.at("risk").fail("with a number of bins, the risk is what is minimised");
    return;
  }
  const JsonValue risk = problem.at("risk");
  if (risk.is_list() && risk.size() == 0) risk.fail("there is no risk in the list");
  for (std::size_t k = 0; risk.is_list() && k < risk.size(); ++k) read.risks.push_back(read_probability(risk[k]));
  read.fleet.risk = risk.is_list() ? std::ranges::min(read.risks) : read_probability(risk);
}

void write_capacities(JsonWriter& out, const Fleet& fleet, const BinType& type) {
  out.key("capacity");
  if (!has_named_resources(fleet)) {
    out.number(type.capacities[0]);
    return;
  }
  out.open_object();
  for (std::size_t r = 0; r < fleet.resources.size(); ++r) out.key(fleet.resources[r]).number(type.capacities[r]);
  out.close();
}

void write_types(JsonWriter& out, const Fleet& fleet) {
  if (fleet.bin_types[0].name.empty()) return write_capacities(out, fleet, fleet.bin_types[0]);
  out.key("bin_types").open_list();
  for (const BinType& type : fleet.bin_types) {
    write_capacities(out.open_object().key("name").text(type.name), fleet, type);
    out.key("cost").number(type.cost);
    if (type.count) out.key("count").number(static_cast<double>(*type.count));
    out.close();
  }
  out.close();
}

void write_rules(JsonWriter& out, const Fleet& fleet) {
  for (const auto& [key, groups] : {std::pair{"apart", &fleet.apart}, {"together", &fleet.together}}) {
    if (groups->empty()) continue;
    out.key(key).open_list();
    for (const std::vector<std::string>& group : *groups) out.texts(group);
    out.close();
  }
  if (!fleet.pins.empty()) {
    out.key("pins").open_object();
    for (const auto& [id, bin] : fleet.pins) out.key(id).text(bin);
    out.close();
  }
  if (fleet.max_moves) out.key("max_moves").number(static_cast<double>(*fleet.max_moves));
  if (fleet.current.empty()) return;
  out.key("current").open_list();
  for (const FleetBin& host : fleet.current) {
    out.open_object().key("name").text(host.name);
    if (!host.type.empty()) out.key("type").text(host.type);
    out.key("items").texts(host.items).close();
  }
  out.close();
}

}  // namespace

void validate(const FleetProblem& problem) {
  fleet::validate(problem.fleet);
  for (const double risk : problem.risks) fleet::validate({.bin_types = {{.capacities = {0}}}, .risk = risk});
}

bool needs_fleet(const JsonValue& problem) {
  return std::ranges::any_of(fleet_keys(), [&](std::string_view key) { return problem.find(key).has_value(); }) ||
         (problem.find("risk") && problem.at("risk").is_list());
}

FleetProblem read_fleet(const JsonValue& problem, const Watch& watch) {
  std::vector<std::string_view> keys = fleet_keys();
  keys.insert(keys.end(), {"format", "problem", "capacity", "risk", "model", "items"});
  problem.allow_only(keys);
  FleetProblem read;
  Fleet& fleet = read.fleet;
  if (const auto resources = problem.find("resources")) fleet.resources = resources->names();
  read_types(problem, fleet);
  fleet.bins = find_whole(problem, "bins");
  read_risks(problem, read);
  if (const auto model = problem.find("model")) {
    fleet.model =
        static_cast<Model>(model->one_of({name_of(Model::independent), name_of(Model::aligned), name_of(Model::both)}));
  }
  const ItemIds ids(problem.at("items"), watch);
  for (const JsonValue& group : entries_at(problem, "apart")) fleet.apart.push_back(ids.read(group));
  for (const JsonValue& group : entries_at(problem, "together")) fleet.together.push_back(ids.read(group));
  if (const auto pins = problem.find("pins")) {
    for (const std::string& id : pins->keys()) fleet.pins[id] = pins->at(id).name();
  }
  if (const auto current = problem.find("current")) fleet.current = read_hosts(*current);
  fleet.max_moves = find_whole(problem, "max_moves");
  if (const auto headroom = problem.find("headroom")) fleet.headroom = read_probability(*headroom);
  if (const auto calibrate = problem.find("calibrate")) fleet.calibrate = calibrate->flag();
  if (const auto holdout = problem.find("holdout")) fleet.holdout = read_probability(*holdout);
  read_workloads(problem.at("items"), fleet, watch);
  checked_at(problem, [&] { validate(read); });
  return read;
}

Placement read_placement(InputFile file, const Watch& watch) {
  if (JsonValue::is_likely(file)) return {.bins = read_hosts(solution_in(JsonValue::parse(file, watch)).at("bins"))};
  Table table(std::move(file), watch);
  return read_plan(table);
}

void write_fleet(JsonWriter& out, const FleetProblem& problem) {
  const Fleet& fleet = problem.fleet;
  open_file(out, packing_kind);
  if (has_named_resources(fleet)) out.key("resources").texts(fleet.resources);
  write_types(out, fleet);
  if (fleet.bins) out.key("bins").number(static_cast<double>(*fleet.bins));
  if (!fleet.bins) problem.risks.empty() ? out.key("risk").number(fleet.risk) : out.key("risk").numbers(problem.risks);
  out.key("model").text(name_of(fleet.model));
  if (fleet.headroom > 0) out.key("headroom").number(fleet.headroom);
  if (fleet.calibrate) out.key("calibrate").flag(true);
  if (fleet.holdout > 0) out.key("holdout").number(fleet.holdout);
  write_rules(out, fleet);
  out.key("items").open_list();
  for (const Workload& item : fleet.items) {
    out.open_object().key("id").text(item.id);
    if (has_named_resources(fleet)) out.key("sizes").open_object();
    for (std::size_t r = 0; r < item.sizes.size(); ++r) write_size(out.key(fleet.resources[r]), item.sizes[r]);
    if (has_named_resources(fleet)) out.close();
    out.close();
  }
  out.close().close();
}

std::string problem_json(const FleetProblem& problem) {
  JsonWriter out;
  write_fleet(out, problem);
  return out.finish();
}

}  // namespace lecam::io
