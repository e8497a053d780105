#include "io/fleet_results.hpp"

#include <algorithm>

#include "fleet/terms.hpp"
#include "io/common_json.hpp"

namespace lecam::io {
namespace {

void write_placement(JsonWriter& out, const Fleet& fleet, const Placement& placement) {
  out.key("solution").open_object().key("bins").open_list();
  for (const FleetBin& host : placement.bins) {
    out.open_object().key("name").text(host.name);
    if (!host.type.empty()) out.key("type").text(host.type);
    out.key("overflow").number(host.overflow).key("mean_load").number(host.loads[0].mean);
    out.key("items").texts(host.items).key("loads").open_list();
    const BinType& type = fleet.bin_types[fleet::type_of(fleet, host.name, host.type)];
    for (std::size_t r = 0; r < host.loads.size(); ++r) {
      out.open_object().key("resource").text(fleet.resources[r]).key("capacity").number(type.capacities[r]);
      out.key("mean_load").number(host.loads[r].mean).key("overflow").number(host.loads[r].overflow).close();
    }
    out.close().close();
  }
  out.close();
  if (!fleet.current.empty()) {
    out.key("moves").open_list();
    for (const Move& move : placement.moves) {
      out.open_object().key("item").text(move.item).key("from").text(move.from).key("to").text(move.to).close();
    }
    out.close();
  }
  out.close();
}

void write_backtest(JsonWriter& out, const Backtest& seen, double risk) {
  const auto write_overflows = [&](const auto& of) {
    out.key("mean_overflow").number(of.mean_overflow).key("worst_overflow").number(of.worst_overflow);
  };
  const auto over = std::ranges::count_if(seen.overflows, [&](double overflow) { return overflow > risk + 1e-12; });
  out.key("backtest").open_object().key("rows").number(static_cast<double>(seen.rows));
  write_overflows(seen);
  out.key("bins_over_risk").number(static_cast<double>(over)).key("overflows").numbers(seen.overflows);
  out.key("new_items").texts(seen.new_items).key("gone_items").texts(seen.gone_items);
  out.key("percentile_rules").open_list();
  for (const Backtest::PercentileRule& rule : seen.percentile_rules) {
    out.open_object().key("level").number(rule.level).key("bins").number(static_cast<double>(rule.bins));
    out.key("cost").number(rule.cost);
    write_overflows(rule);
    out.close();
  }
  out.close().close();
}

/// A solution, with all that differs from one risk to the next.
void write_answer(JsonWriter& out, const Fleet& fleet, const Placement& placement, double risk) {
  if (placement.headroom > 0 || fleet.calibrate) out.key("headroom").number(placement.headroom);
  if (placement.backtest) write_backtest(out, *placement.backtest, risk);
  write_placement(out, fleet, placement);
}

void write_findings(JsonWriter& out, const Placement& placement) {
  if (!placement.new_items.empty()) out.key("new_items").texts(placement.new_items);
  if (!placement.gone_items.empty()) out.key("gone_items").texts(placement.gone_items);
  if (placement.calibration.empty()) return;
  out.key("calibration").open_list();
  for (const HeadroomTrial& trial : placement.calibration) {
    out.open_object().key("headroom").number(trial.headroom).key("overflow").number(trial.overflow);
    out.key("held").flag(trial.held).close();
  }
  out.close();
}

template <class Outcome>
void write_fleet_head(JsonWriter& out, const Fleet& fleet, const Outcome& outcome, double risk,
                      const Remarks& remarks) {
  open_file(out, packing_kind);
  write_outcome(out, outcome);
  out.key("objective").text(fleet.bins ? "risk" : fleet.bin_types[0].name.empty() ? "bins" : "cost");
  if (!fleet.bins) out.key("risk").number(risk);
  write_remarks(out, remarks);
}

}  // namespace

std::string result_json(const FleetProblem& problem, std::span<const Result<Placement>> results, std::size_t shown,
                        const Remarks& remarks) {
  const Fleet& fleet = problem.fleet;
  const Result<Placement>& result = results[shown];
  const double risk = fleet.bins ? result.value : problem.risks.empty() ? fleet.risk : problem.risks[shown];
  JsonWriter out;
  write_fleet_head(out, fleet, result, risk, remarks);
  if (result.solution) {
    const std::string scope = fleet::scope_in_words(fleet, result.solution->headroom);
    if (!scope.empty()) out.key("bound_refers_to").text(scope);
    write_answer(out, fleet, *result.solution, risk);
    write_findings(out, *result.solution);
  }
  if (!problem.risks.empty()) {
    out.key("trade_off").open_list();
    for (std::size_t k = 0; k < results.size(); ++k) {
      write_outcome(out.open_object().key("risk").number(problem.risks[k]), results[k]);
      if (const std::optional<Placement>& placement = results[k].solution) {
        write_answer(out.key("bins").number(static_cast<double>(placement->bins.size())), fleet, *placement,
                     problem.risks[k]);
      }
      out.close();
    }
    out.close();
  }
  write_fleet(out.key("instance"), problem);
  return out.finish();
}

std::string result_json(const FleetProblem& problem, const Evaluation<Placement>& evaluation, const Remarks& remarks) {
  const Fleet& fleet = problem.fleet;
  JsonWriter out;
  write_fleet_head(out, fleet, evaluation, fleet.risk, remarks);
  write_answer(out, fleet, evaluation.solution, fleet.bins ? evaluation.value : fleet.risk);
  write_findings(out, evaluation.solution);
  write_fleet(out.key("instance"), problem);
  return out.finish();
}

}  // namespace lecam::io
