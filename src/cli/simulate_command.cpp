#include "cli/simulate_command.hpp"

#include <algorithm>
#include <unordered_map>

#include "fleet/history.hpp"
#include "fleet/terms.hpp"
#include "io/fleet_problem.hpp"
#include "io/packing_files.hpp"
#include "io/policy_files.hpp"
#include "io/selection_files.hpp"
#include "io/set_files.hpp"
#include "report/sample_summary.hpp"
#include "search/sampling.hpp"
#include "text/text.hpp"
#include "utility/payoff.hpp"

namespace lecam::cli {
namespace {

std::vector<Size> sizes_named(const io::JsonValue& ids, const io::JsonValue& items) {
  std::unordered_map<std::string, std::size_t> positions;
  for (std::size_t k = 0; k < items.size(); ++k) positions[items[k].at("id").name()] = k;
  std::vector<Size> sizes;
  for (const std::string& id : ids.names()) {
    if (!positions.contains(id)) ids.fail("there is no item " + quote(id));
    sizes.push_back(io::read_size(items[positions[id]].at("size")));
  }
  return sizes;
}

long double draw_total(const std::vector<Size>& sizes, Random& random, Pace& pace) {
  pace.spend_or_stop(200 * static_cast<double>(sizes.size() + 1));
  long double total = 0;
  for (const Size& size : sizes) total += size.quantile(random.uniform());
  return total;
}

/// Decimals that fit can miss by a little as doubles.
bool is_within(long double total, double limit) { return total <= limit * (1 + 4e-16L); }

std::vector<double> payoffs_of(Run& run, const std::vector<Size>& sizes, const utility::Payoff& payoff) {
  return sample_runs(run.arguments().runs, run.arguments().options, run.watch(), [&](Random& random, Pace& pace) {
    const long double total = draw_total(sizes, random, pace);
    return is_within(total, payoff.horizon()) ? payoff.within(static_cast<double>(total)) : payoff.past();
  });
}

/// The limit that a relaxed scheme used in place of the stated one.
double relaxed_or(const io::JsonValue& file, std::string_view limit, double stated) {
  const std::optional<io::JsonValue> relaxed = file.find("relaxed");
  return relaxed && relaxed->find(limit) ? relaxed->at(limit).number() : stated;
}

/// 1 for each run in which the sizes of any resource exceed its capacity.
std::vector<double> overflows_of(Run& run, const std::vector<std::vector<Size>>& sizes,
                                 const std::vector<double>& capacities) {
  return sample_runs(run.arguments().runs, run.arguments().options, run.watch(), [&](Random& random, Pace& pace) {
    bool fits = true;
    for (std::size_t r = 0; r < sizes.size(); ++r) fits &= is_within(draw_total(sizes[r], random, pace), capacities[r]);
    return fits ? 0.0 : 1.0;
  });
}

report::Simulated simulate_chance(Run& run, const io::JsonValue& problem, const io::JsonValue& solution) {
  const Deadline capacity{problem.at("capacity").number()};
  io::checked_at(problem, [&] { utility::validate(capacity); });
  const std::vector<double> runs =
      overflows_of(run, {sizes_named(solution.at("items"), problem.at("items"))}, {capacity.time});
  return {std::string(io::chance_kind), "overflow", runs, problem.at("risk").number(), true};
}

report::Simulated simulate_packing(Run& run, const io::JsonValue& file) {
  Fleet fleet = io::read_fleet(file.at("instance"), run.watch()).fleet;
  if (fleet.model == Model::aligned) {
    file.at("instance").at("model").fail("this packing rests on replay alone, which `lecam evaluate` does exactly");
  }
  if (const std::optional<io::JsonValue> headroom = file.find("headroom")) fleet.headroom = headroom->number();
  io::checked_at(file, [&] { fleet::validate(fleet); });
  fleet = fleet::without_headroom(fleet.holdout > 0 ? fleet::split(fleet).earlier : fleet);
  const io::JsonValue bins = file.at("solution").at("bins");
  if (bins.size() == 0) bins.fail("there are no bins to simulate");
  io::JsonValue bin = bins[0];
  for (std::size_t k = 1; k < bins.size(); ++k) {
    if (bins[k].at("overflow").number() > bin.at("overflow").number()) bin = bins[k];
  }
  std::vector<std::vector<Size>> sizes(fleet.resources.size());
  for (const std::string& id : bin.at("items").names()) {
    const auto item = std::ranges::find(fleet.items, id, &Workload::id);
    if (item == fleet.items.end()) bin.at("items").fail("there is no item " + quote(id));
    for (std::size_t r = 0; r < sizes.size(); ++r) sizes[r].push_back(item->sizes[r]);
  }
  const std::string type = bin.find("type") ? bin.at("type").name() : "";
  std::vector<double> capacities = fleet.bin_types[fleet::type_of(fleet, type, type)].capacities;
  capacities[0] = relaxed_or(file, "capacity", capacities[0]);
  return {std::string(io::packing_kind), "overflow of the riskiest bin", overflows_of(run, sizes, capacities),
          bin.at("overflow").number(), true};
}

report::Simulated simulate_file(Run& run, const io::JsonValue& file) {
  const io::JsonValue solution = io::solution_in(file);
  const std::string kind = file.at("problem").text();
  const double value = file.at("value").number();
  if (solution.find("policy")) {
    const Policy policy = io::read_policy(file, run.watch());
    return {kind, "profit", simulate(policy, run.arguments().runs, run.options(false)), value};
  }
  const io::JsonValue problem = file.at(file.find("excerpt") ? "excerpt" : "instance");
  if (kind == io::packing_kind) return simulate_packing(run, file);
  if (kind == io::chance_kind) return simulate_chance(run, problem, solution);
  const std::vector<Size> sizes = sizes_named(solution.at("items"), problem.at("items"));
  Goal goal = io::read_goal(problem);
  if (auto* deadline = std::get_if<Deadline>(&goal)) deadline->time = relaxed_or(file, "deadline", deadline->time);
  if (const auto* confidence = std::get_if<Confidence>(&goal)) {
    return {kind, "share on time", payoffs_of(run, sizes, utility::Payoff(Deadline{value})), confidence->level, true};
  }
  const bool is_event = std::holds_alternative<Deadline>(goal);
  return {kind, is_event ? "share on time" : "utility", payoffs_of(run, sizes, utility::Payoff::of(goal)), value,
          is_event};
}

}  // namespace

ExitStatus simulate_result(Run& run) {
  run.allow_exports({});
  if (run.arguments().runs < 2 || run.arguments().runs > 100'000'000)
    throw InputError("--runs must be from 2 to 100,000,000");
  const report::Simulated simulated =
      simulate_file(run, io::JsonValue::parse(run.read(run.arguments().input), run.watch()));
  if (simulated.runs.empty()) throw Overdue();
  return run.deliver({.json = [&] { return report::sample_json(simulated); },
                      .summary = [&] { return report::summary(simulated); },
                      .exports = {}});
}

}  // namespace lecam::cli
