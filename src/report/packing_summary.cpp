#include "report/packing_summary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "packing/percentile_rule.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::report {

std::string_view model_in_words(Model model) {
  switch (model) {
    case Model::independent:
      return "for independent sizes";
    case Model::aligned:
      return "when the rows are replayed";
    case Model::both:
      return "both for independent sizes and when the rows are replayed";
  }
  return {};
}

std::string first_ids(const std::vector<std::string>& ids) {
  std::string text;
  for (const std::string& id : ids) {
    if (!text.empty() && text.size() + id.size() > 56) return text + ", ...";
    text += (text.empty() ? "" : ", ") + printable(id);
  }
  return text;
}

namespace {

std::string bin_table(const BinPacking& problem, const Packing& packing) {
  if (packing.bins.empty()) return {};
  constexpr std::string_view row = "{:>5}  {:>5}  {:>12}  {:>5}  {:>9}  {}\n";
  std::string table = "\n" + fmt::format(row, "bin", "items", "mean load", "full", "risk", "holds");
  for (std::size_t b = 0; b < std::min(packing.bins.size(), most_rows); ++b) {
    const Bin& bin = packing.bins[b];
    const std::string full = problem.capacity > 0 ? fmt::format("{:.0f}%", 100 * bin.mean_load / problem.capacity) : "";
    table += fmt::format(row, b + 1, bin.items.size(), amount(bin.mean_load), full, percent(bin.overflow, Round::up),
                         first_ids(bin.items));
  }
  if (packing.bins.size() > most_rows) {
    table += fmt::format("  ... and {}; -o plan.csv writes them all\n",
                         counted(packing.bins.size() - most_rows, "more bin"));
  }
  return table;
}

std::string worst_risk(const BinPacking& problem, const Packing& packing) {
  if (packing.bins.empty()) return {};
  return fmt::format("The worst risk of overflow is {} (allowed: {}), {}.\n",
                     percent(std::ranges::max_element(packing.bins, {}, &Bin::overflow)->overflow, Round::up),
                     percent(problem.risk), model_in_words(problem.model));
}

}  // namespace

std::string summary(const BinPacking& problem, const Result<Packing>& result, const Watch& watch) {
  const Packing& packing = result.solution.value();
  std::string text = bin_table(problem, packing);
  text += fmt::format("\n{} of capacity {} for {}.\n", counted(packing.bins.size(), "bin"), amount(problem.capacity),
                      counted(problem.items.size(), "item"));
  text += worst_risk(problem, packing);
  text += fmt::format("No packing at this risk has fewer than {}{}.\n",
                      counted(static_cast<std::size_t>(result.bound), "bin"),
                      result.gap > 0 ? fmt::format(" (gap {})", percent(result.gap)) : "");
  if (const std::optional<std::size_t> usual = packing::bins_by_percentile(problem, 0.95, watch)) {
    text += fmt::format("Reserving each item's 95th percentile would take {}, at a risk that it does not state.\n",
                        counted(*usual, "bin"));
  }
  return text;
}

std::string summary(const BinPacking& problem, const Evaluation<Packing>& evaluation) {
  return fmt::format("{}\n{} of capacity {}.\n{}", bin_table(problem, evaluation.solution),
                     counted(static_cast<std::size_t>(evaluation.value), "bin"), amount(problem.capacity),
                     worst_risk(problem, evaluation.solution));
}

}  // namespace lecam::report
