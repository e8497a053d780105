#include "cli/simulate_command.hpp"

#include <algorithm>
#include <unordered_map>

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

std::vector<double> payoffs_of(Run& run, const std::vector<Size>& sizes, const utility::Payoff& payoff) {
  return sample_runs(run.arguments().runs, run.arguments().options, run.watch(), [&](Random& random, Pace& pace) {
    pace.spend_or_stop(200 * static_cast<double>(sizes.size() + 1));
    long double total = 0;
    for (const Size& size : sizes) total += size.quantile(random.uniform());
    const bool within = total <= payoff.horizon() * (1 + 4e-16L);  // decimals that fit can miss by this much as doubles
    return within ? payoff.within(static_cast<double>(total)) : payoff.past();
  });
}

report::Simulated simulate_overflow(Run& run, const io::JsonValue& problem, const io::JsonValue& solution) {
  const std::string kind = problem.at("problem").text();
  io::JsonValue set = solution;
  double promised = problem.at("risk").number();
  if (kind == io::packing_kind) {
    const std::optional<io::JsonValue> model = problem.find("model");
    if (model && model->is_text("aligned"))
      model->fail("this packing rests on replay alone, which `lecam evaluate` does exactly");
    const io::JsonValue bins = solution.at("bins");
    if (bins.size() == 0) bins.fail("there are no bins to simulate");
    set = bins[0];
    for (std::size_t k = 1; k < bins.size(); ++k) {
      if (bins[k].at("overflow").number() > set.at("overflow").number()) set = bins[k];
    }
    promised = set.at("overflow").number();
  }
  const Deadline capacity{problem.at("capacity").number()};
  io::checked_at(problem, [&] { utility::validate(capacity); });
  std::vector<double> runs =
      payoffs_of(run, sizes_named(set.at("items"), problem.at("items")), utility::Payoff(capacity));
  for (double& fits : runs) fits = 1 - fits;
  return {kind, kind == io::packing_kind ? "overflow of the riskiest bin" : "overflow", runs, promised, true};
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
  if (kind == io::packing_kind || kind == io::chance_kind) return simulate_overflow(run, problem, solution);
  const std::vector<Size> sizes = sizes_named(solution.at("items"), problem.at("items"));
  const Goal goal = io::read_goal(problem);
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
