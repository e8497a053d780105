#include "cli/fleet_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "fleet/terms.hpp"
#include "io/fleet_tables.hpp"
#include "io/resource_tables.hpp"
#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam::cli {
namespace {

/// Several tables without names are named after their files.
std::vector<std::string> resource_names(const PackArguments& asked) {
  if (asked.tables.size() == 1 && asked.tables[0].resource.empty()) return Fleet{}.resources;
  std::vector<std::string> names;
  for (const auto& [resource, path] : asked.tables) {
    const std::string file = std::filesystem::path(path).filename().string();
    const std::string name = resource.empty() ? file.substr(0, file.find('.')) : resource;
    if (std::ranges::count(names, name) > 0) {
      throw InputError(fmt::format("two tables are for {}; name them, as in cpu=FILE memory=FILE", quote(name)));
    }
    names.push_back(name);
  }
  return names;
}

io::ItemTable read_resource(const Run& run, io::InputFile file, std::vector<std::string>& notes) {
  const Arguments& arguments = run.arguments();
  if (io::is_prometheus_reply(file)) {
    io::PrometheusReading reading = arguments.pack.prometheus;
    if (reading.id_labels.empty() && arguments.columns.contains("id")) reading.id_labels = {arguments.columns.at("id")};
    io::ItemTable read = io::read_prometheus(file, reading, run.watch());
    notes = std::move(file.notes);
    return read;
  }
  if (io::JsonValue::is_likely(file)) {
    throw InputError(file.name + ": this is JSON and not a table; for a problem file, use `lecam solve`");
  }
  io::Table table(std::move(file), run.watch());
  io::ItemTable read = io::read_items(table, arguments.columns, arguments.options.threads);
  notes = std::move(table.notes());
  if (arguments.pack.stated.calibrate || arguments.pack.stated.holdout > 0) io::put_earliest_first(read, notes);
  return read;
}

void require_aligned(const Loads& loads) {
  if (loads.unaligned.empty()) return;
  throw InputError(
      loads.unaligned +
      ": replaying needs a table that is aligned in time: a wide one, or a long one with a \"time\" column");
}

std::vector<double> stated_capacities(const PackArguments& asked, const Loads& loads) {
  const std::vector<std::string>& resources = loads.resources;
  if (asked.capacities.size() != resources.size()) {
    throw InputError(resources.size() == 1
                         ? "--capacity takes one amount for one table; for several sizes of bin, use --bin-types"
                         : "--capacity needs one amount for each of " + fleet::listed(resources));
  }
  std::vector<double> capacities(resources.size(), -1);
  for (std::size_t k = 0; k < resources.size(); ++k) {
    const auto& [name, amount] = asked.capacities[k];
    const std::size_t r =
        name.empty() || resources.size() == 1 ? k : std::ranges::find(resources, name) - resources.begin();
    if (r == resources.size()) {
      throw InputError(
          fmt::format("--capacity: there is no resource {}, only {}", quote(name), fleet::listed(resources)));
    }
    if (capacities[r] >= 0) throw InputError(fmt::format("--capacity: {} is given twice", quote(resources[r])));
    capacities[r] = loads.scales[r].convert(amount);
  }
  return capacities;
}

}  // namespace

io::Units Loads::units() const {
  io::Units units;
  for (std::size_t r = 0; r < resources.size(); ++r) {
    if (!scales[r].name().empty()) units[resources[r]] = scales[r].name();
  }
  return units;
}

Loads read_loads(Run& run, io::InputFile first) {
  const PackArguments& asked = run.arguments().pack;
  Loads loads{.resources = resource_names(asked), .items = {}, .scales = {}, .unaligned = {}};
  const bool several = asked.tables.size() > 1;
  std::vector<io::ResourceTable> tables;
  std::vector<std::string> descriptions;
  std::vector<std::string> notes;
  for (std::size_t r = 0; r < asked.tables.size(); ++r) {
    io::InputFile file = r == 0 ? std::exchange(first, {}) : run.read(asked.tables[r].value);
    file.reading.unit = run.arguments().unit_of(loads.resources[r]);
    const std::string name = file.name;
    const std::string prefix = several ? loads.resources[r] + ": " : "";
    std::vector<std::string> own_notes;
    const io::ItemTable& read =
        tables.emplace_back(io::ResourceTable{name, read_resource(run, std::move(file), own_notes)}).table;
    for (const std::string& note : own_notes) notes.push_back(prefix + note);
    descriptions.push_back(printable(prefix) + read.description);
    loads.scales.push_back(read.scale);
    if (!read.aligned) loads.unaligned = name;
  }
  loads.items = io::join_resources(std::move(tables), notes);
  run.describe_input(fmt::format("{}", fmt::join(descriptions, "; ")), notes);
  return loads;
}

std::vector<BinType> stated_bin_types(Run& run, const Loads& loads) {
  const PackArguments& asked = run.arguments().pack;
  if (!asked.capacities.empty()) return {{.capacities = stated_capacities(asked, loads)}};
  if (asked.bin_types.empty()) return {};
  io::InputFile file = run.read(asked.bin_types);
  file.reading.unit.clear();  // each column has that of its resource
  io::Table table(std::move(file), run.watch());
  std::vector<BinType> types = io::read_bin_types(table, loads.resources, loads.scales);
  run.add_notes(table.notes());
  return types;
}

Model stated_model(const Run& run, const Loads& loads, Model usual) {
  const Model model = run.arguments().pack.model.value_or(loads.unaligned.empty() ? usual : Model::independent);
  if (model != Model::independent) require_aligned(loads);
  return model;
}

io::FleetProblem stated_fleet(Run& run, Loads loads) {
  const PackArguments& asked = run.arguments().pack;
  io::FleetProblem problem{.fleet = asked.stated};
  Fleet& fleet = problem.fleet;
  fleet.bin_types = stated_bin_types(run, loads);
  fleet.model = stated_model(run, loads, Model::both);
  if (fleet.calibrate || fleet.holdout > 0) require_aligned(loads);
  fleet.resources = std::move(loads.resources);
  fleet.items = std::move(loads.items);
  if (!asked.risks.empty()) fleet.risk = std::ranges::min(asked.risks);
  if (asked.risks.size() > 1) problem.risks = asked.risks;
  if (!asked.rules.empty()) {
    io::Table table(run.read(asked.rules), run.watch());
    io::read_rules(table, fleet);
    run.add_notes(table.notes());
  }
  const std::string& today = asked.current.empty() && fleet.max_moves ? run.arguments().solution : asked.current;
  if (!today.empty()) fleet.current = io::read_placement(run.read(today), run.watch()).bins;
  io::validate(problem);
  return problem;
}

}  // namespace lecam::cli
