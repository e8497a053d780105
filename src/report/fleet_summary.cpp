#include "report/fleet_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "fleet/terms.hpp"
#include "report/packing_summary.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::report {
namespace {

using TextRow = std::vector<std::string>;

bool has_types(const Fleet& problem) { return !problem.bin_types[0].name.empty(); }

/// The last column is to the left, and the others to the right.
std::string in_columns(const std::vector<TextRow>& rows) {
  std::vector<std::size_t> widths(rows[0].size());
  for (const TextRow& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) widths[k] = std::max(widths[k], row[k].size());
  }
  std::string text = "\n";
  for (const TextRow& row : std::span(rows).first(std::min(rows.size(), most_rows + 1))) {
    for (std::size_t k = 0; k + 1 < row.size(); ++k) text += fmt::format("  {:>{}}", row[k], widths[k]);
    text += (row.back().empty() ? "" : "  " + row.back()) + "\n";
  }
  if (rows.size() <= most_rows + 1) return text;
  return text + fmt::format("  ... and {} more; -o plan.csv writes them all\n", rows.size() - most_rows - 1);
}

std::string host_table(const Fleet& problem, const Placement& placement) {
  if (placement.bins.empty()) return {};
  std::vector<TextRow> rows = {{"bin", "items"}};
  for (const std::string& resource : problem.resources) {
    rows[0].insert(rows[0].end(),
                   {problem.resources.size() == 1 ? "mean load" : "mean " + printable(resource), "full"});
  }
  rows[0].emplace_back("risk");
  if (placement.backtest) rows[0].emplace_back("seen");
  if (has_types(problem)) rows[0].insert(rows[0].begin() + 1, "type");
  rows[0].emplace_back("holds");
  for (std::size_t b = 0; b < placement.bins.size(); ++b) {
    const FleetBin& host = placement.bins[b];
    const BinType& type = problem.bin_types[fleet::type_of(problem, host.name, host.type)];
    TextRow& row = rows.emplace_back(TextRow{printable(host.name)});
    if (has_types(problem)) row.push_back(printable(type.name));
    row.push_back(std::to_string(host.items.size()));
    for (std::size_t r = 0; r < host.loads.size(); ++r) {
      row.push_back(amount(host.loads[r].mean));
      row.push_back(type.capacities[r] > 0 ? fmt::format("{:.0f}%", 100 * host.loads[r].mean / type.capacities[r])
                                           : "");
    }
    row.push_back(percent(host.overflow, Round::up));
    if (placement.backtest) row.push_back(percent(placement.backtest->overflows[b]));
    row.push_back(first_ids(host.items));
  }
  return in_columns(rows);
}

std::string changes(const std::vector<std::string>& new_items, const std::vector<std::string>& gone_items,
                    std::string_view fate) {
  std::string text;
  if (!new_items.empty())
    text += fmt::format("New, and {}: {} ({}).\n", fate, counted(new_items.size(), "item"), first_ids(new_items));
  if (!gone_items.empty())
    text += fmt::format("Gone: {} ({}).\n", counted(gone_items.size(), "item"), first_ids(gone_items));
  return text;
}

std::string move_table(const Fleet& problem, const Placement& placement) {
  if (problem.current.empty()) return {};
  std::vector<TextRow> rows = {{"move", "from", "to"}};
  for (const Move& move : placement.moves)
    rows.push_back({printable(move.item), printable(move.from), printable(move.to)});
  return fmt::format("{}\n{} from today's placement{}.\n", rows.size() > 1 ? in_columns(rows) : "",
                     counted(placement.moves.size(), "move"),
                     problem.max_moves ? fmt::format(" (allowed: {})", *problem.max_moves) : "");
}

std::string bins_in_words(const Fleet& problem, const Placement& placement) {
  std::map<int, std::size_t> counts;
  std::size_t bins = 0;
  std::size_t items = 0;
  double cost = 0;
  double worst = 0;
  for (const FleetBin& host : placement.bins) {
    if (host.items.empty()) continue;
    const int type = fleet::type_of(problem, host.name, host.type);
    ++counts[type];
    ++bins;
    items += host.items.size();
    cost += problem.bin_types[type].cost;
    worst = std::max(worst, host.overflow);
  }
  std::vector<std::string> parts;
  for (const auto& [type, count] : counts)
    parts.push_back(fmt::format("{} {}", count, printable(problem.bin_types[type].name)));
  const std::string kind = has_types(problem)
                               ? fmt::format("({}) at a cost of {}", fmt::join(parts, ", "), amount(cost))
                               : "of capacity " + printable(fleet::capacity_in_words(problem, 0));
  return fmt::format(
      "\n{} {} for {}.\nThe worst risk {} is {}{}, {}.\n", counted(bins, "bin"), kind, counted(items, "item"),
      problem.resources.size() > 1 ? "that any resource overflows" : "of overflow", percent(worst, Round::up),
      problem.bins ? "" : " (allowed: " + percent(problem.risk) + ")", model_in_words(problem.model));
}

std::string bound_in_words(const Fleet& problem, const Result<Placement>& result) {
  const std::string gap = result.gap > 0 ? fmt::format(" (gap {})", percent(result.gap, Round::up)) : "";
  if (problem.bins) {
    return fmt::format("No placement in {} has a worst risk below {}{}.\n", counted(*problem.bins, "bin"),
                       percent(result.bound, Round::down), gap);
  }
  if (has_types(problem))
    return fmt::format("No placement at this risk costs less than {}{}.\n", amount(result.bound, Round::down), gap);
  return fmt::format("No placement at this risk has fewer than {}{}.\n",
                     counted(static_cast<std::size_t>(result.bound), "bin"), gap);
}

std::string backtest_table(const Fleet& problem, const Placement& placement) {
  if (!placement.backtest) return {};
  const Backtest& seen = *placement.backtest;
  std::vector<TextRow> rows = {{"", "bins", "mean overflow", "worst bin", ""}};
  rows.push_back({"this plan", std::to_string(placement.bins.size()), percent(seen.mean_overflow),
                  percent(seen.worst_overflow), ""});
  for (const Backtest::PercentileRule& rule : seen.percentile_rules) {
    rows.push_back({fmt::format("p{:.0f} rule", 100 * rule.level), std::to_string(rule.bins),
                    percent(rule.mean_overflow), percent(rule.worst_overflow),
                    has_types(problem) ? "at a cost of " + amount(rule.cost) : ""});
  }
  const bool held_out = problem.holdout > 0;
  std::string text = fmt::format("\nBacktest on {}{}, at full capacity:{}", held_out ? "the last " : "",
                                 counted(seen.rows, "row"), in_columns(rows));
  if (!problem.bins) {
    const auto over = std::ranges::count_if(seen.overflows, [&](double one) { return one > problem.risk + 1e-12; });
    text += fmt::format("{} overflowed more often than {}.\n", counted(over, "bin"), percent(problem.risk));
  }
  return text + (held_out ? changes(seen.new_items, seen.gone_items, "in no bin") : "");
}

std::string scope_sentence(const Fleet& problem, const Placement& placement, std::string_view figures) {
  const std::string scope = fleet::scope_in_words(problem, placement.headroom);
  return scope.empty() ? "" : fmt::format("{} refer to {}.\n", figures, printable(scope));
}

}  // namespace

std::string summary(const Fleet& problem, const Result<Placement>& result) {
  const Placement& placement = result.solution.value();
  std::string text = host_table(problem, placement) + move_table(problem, placement);
  text += changes(placement.new_items, placement.gone_items, "placed");
  text += bins_in_words(problem, placement) + bound_in_words(problem, result);
  if (problem.calibrate) {
    text += fmt::format("Calibrated: in backtests within the history, the risk held from a headroom of {:g}%.\n",
                        100 * placement.headroom);
  }
  return text + scope_sentence(problem, placement, "The risks and the bound") + backtest_table(problem, placement);
}

std::string summary(const Fleet& problem, const Evaluation<Placement>& evaluation) {
  const Placement& placement = evaluation.solution;
  return host_table(problem, placement) + move_table(problem, placement) + bins_in_words(problem, placement) +
         scope_sentence(problem, placement, "The risks") + backtest_table(problem, placement) +
         changes(placement.new_items, placement.gone_items, "in no bin");
}

std::string trade_off_table(const Fleet& problem, std::span<const double> risks,
                            std::span<const Result<Placement>> results) {
  std::vector<TextRow> rows = {{"risk", "bins", has_types(problem) ? "cost" : "", "at least",
                                problem.calibrate ? "headroom" : "", problem.holdout > 0 ? "seen" : "", "status"}};
  for (std::size_t k = 0; k < risks.size(); ++k) {
    const Result<Placement>& result = results[k];
    if (!result.solution) {
      rows.push_back({percent(risks[k]), "none", "", "", "", "", printable(result.reason)});
      continue;
    }
    const Placement& placement = *result.solution;
    rows.push_back(
        {percent(risks[k]), std::to_string(placement.bins.size()), has_types(problem) ? amount(result.value) : "",
         amount(result.bound, Round::down), problem.calibrate ? percent(placement.headroom) : "",
         placement.backtest ? percent(placement.backtest->mean_overflow) : "", std::string(name_of(result.status))});
  }
  return in_columns(rows);
}

}  // namespace lecam::report
