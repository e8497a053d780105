#include "cli/replay_command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "cli/fleet_input.hpp"
#include "cli/packing_commands.hpp"
#include "fleet/terms.hpp"
#include "io/common_json.hpp"
#include "text/text.hpp"

namespace lecam::cli {
namespace {

/// Tables are taken by their names if those are the stored resources, and else in order.
void put_in_stored_order(Loads& loads, const std::vector<std::string>& resources) {
  if (loads.resources.size() != resources.size()) {
    throw InputError(fmt::format("the plan needs a table for each of {}, and then itself", fleet::listed(resources)));
  }
  std::vector<std::size_t> order(resources.size());
  std::iota(order.begin(), order.end(), 0);
  if (std::ranges::is_permutation(loads.resources, resources)) {
    for (std::size_t r = 0; r < order.size(); ++r)
      order[r] = std::ranges::find(loads.resources, resources[r]) - loads.resources.begin();
  }
  const auto reorder = [&](auto& values) {
    const auto before = values;
    for (std::size_t r = 0; r < order.size(); ++r) values[r] = before[order[r]];
  };
  for (Workload& item : loads.items) reorder(item.sizes);
  reorder(loads.scales);
  loads.resources = resources;
}

/// Bare numbers are taken to be in the unit of the table that was packed.
void convert_capacities(Fleet& fleet, const Loads& loads, const std::optional<io::JsonValue>& units) {
  for (std::size_t r = 0; r < fleet.resources.size(); ++r) {
    if (loads.scales[r].name().empty()) continue;
    const std::optional<io::JsonValue> unit = units ? units->find(fleet.resources[r]) : std::nullopt;
    for (BinType& type : fleet.bin_types) {
      const io::Amount stored{.number = type.capacities[r],
                              .unit = unit ? io::Scale::of(unit->text()).unit : io::Unit{},
                              .written = "the stored capacity"};
      type.capacities[r] = loads.scales[r].convert(stored);
    }
  }
}

/// What still applies of the problem that a result holds: its bins, risk, model and rules.
Fleet stored_terms(const Run& run, const io::JsonValue& result, Loads& loads) {
  const io::JsonValue problem = io::problem_in(result);
  if (!problem.at("problem").is_text(io::packing_kind)) result.fail("only a packing can be replayed on a table");
  const Fleet stored = io::read_fleet(problem, run.watch()).fleet;
  put_in_stored_order(loads, stored.resources);
  Fleet fleet{.bin_types = stored.bin_types,
              .risk = result.find("risk") ? result.at("risk").number() : stored.risk,
              .model = stored.model,
              .bins = stored.bins,
              .apart = stored.apart,
              .together = stored.together};
  fleet.resources = stored.resources;
  const PackArguments& asked = run.arguments().pack;
  if (asked.capacities.empty() && asked.bin_types.empty()) convert_capacities(fleet, loads, result.find("units"));
  return fleet;
}

}  // namespace

bool holds_loads(const io::InputFile& file) { return !io::JsonValue::is_likely(file) || io::is_prometheus_reply(file); }

void refuse_replay_options(const Run& run) {
  const PackArguments& asked = run.arguments().pack;
  if (asked.tables.size() > 1 || !asked.capacities.empty() || !asked.risks.empty() || asked.model ||
      !asked.bin_types.empty()) {
    throw InputError(
        run.arguments().input +
        ": a problem file states its own terms. To replay a packing, give the new tables first, then the plan");
  }
}

ExitStatus replay_plan(Run& run, io::InputFile first_table) {
  run.allow_exports({".csv"});
  const PackArguments& asked = run.arguments().pack;
  Loads loads = read_loads(run, std::move(first_table));
  const io::InputFile plan = run.read(run.arguments().solution);
  std::optional<Fleet> stored;
  if (io::JsonValue::is_likely(plan)) {
    const io::JsonValue result = io::JsonValue::parse(plan, run.watch());
    if (result.find("problem")) stored = stored_terms(run, result, loads);
  }
  io::FleetProblem problem{.fleet = stored.value_or(Fleet{.resources = loads.resources, .model = Model::both})};
  Fleet& fleet = problem.fleet;
  if (std::vector<BinType> types = stated_bin_types(run, loads); !types.empty()) fleet.bin_types = std::move(types);
  if (fleet.bin_types.empty() || (!stored && asked.risks.empty())) {
    throw InputError(plan.name + ": this plan does not state its terms; give --risk, and --capacity or --bin-types");
  }
  if (asked.risks.size() > 1) throw InputError("a plan is held against one --risk");
  if (!asked.risks.empty()) {
    fleet.risk = asked.risks[0];
    fleet.bins.reset();
  }
  fleet.model = stated_model(run, loads, fleet.model);
  const io::Units units = loads.units();
  fleet.items = std::move(loads.items);
  fleet::drop_rules_of_absent_items(fleet);
  io::validate(problem);
  return evaluate_fleet(run, problem, io::read_placement(plan, run.watch()), loads.unaligned.empty(), units);
}

}  // namespace lecam::cli
