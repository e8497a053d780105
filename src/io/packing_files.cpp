#include "io/packing_files.hpp"

#include <fmt/core.h>

#include <utility>

#include "fleet/terms.hpp"
#include "io/common_json.hpp"
#include "io/csv_cell.hpp"
#include "io/fleet_problem.hpp"

namespace lecam::io {
namespace {

void write_problem(JsonWriter& out, const BinPacking& problem) {
  open_file(out, packing_kind);
  out.key("capacity").number(problem.capacity).key("risk").number(problem.risk);
  out.key("model").text(name_of(problem.model)).key("items").open_list();
  for (const Item& item : problem.items) {
    out.open_object().key("id").text(item.id).key("size");
    write_size(out, item.size);
    out.close();
  }
  out.close().close();
}

template <class Outcome>
std::string outcome_json(const BinPacking& problem, const Outcome& outcome, const Packing* packing,
                         const Remarks& remarks) {
  JsonWriter out;
  open_file(out, packing_kind);
  write_outcome(out, outcome);
  write_remarks(out, remarks);
  if (packing != nullptr) {
    out.key("solution").open_object().key("bins").open_list();
    for (const Bin& bin : packing->bins) {
      out.open_object().key("overflow").number(bin.overflow).key("mean_load").number(bin.mean_load);
      out.key("items").texts(bin.items).close();
    }
    out.close().close();
  }
  write_problem(out.key("instance"), problem);
  return out.finish();
}

}  // namespace

void write_remarks(JsonWriter& out, const Remarks& remarks) {
  if (!remarks.warnings.empty()) out.key("warnings").texts(remarks.warnings);
  if (remarks.units.empty()) return;
  out.key("units").open_object();
  for (const auto& [resource, unit] : remarks.units) out.key(resource).text(unit);
  out.close();
}

BinPacking read_packing_problem(const JsonValue& problem, const Watch& watch) {
  const Fleet read = read_fleet(problem, watch).fleet;
  return fleet::one_resource(read, 0, read.bin_types[0].capacities[0]);
}

Packing read_packing(InputFile file, const Watch& watch) {
  Packing packing;
  for (FleetBin& bin : read_placement(std::move(file), watch).bins)
    packing.bins.push_back({.items = std::move(bin.items)});
  return packing;
}

std::string problem_json(const BinPacking& problem) {
  JsonWriter out;
  write_problem(out, problem);
  return out.finish();
}

std::string result_json(const BinPacking& problem, const Result<Packing>& result, const Remarks& remarks) {
  return outcome_json(problem, result, result.solution ? &*result.solution : nullptr, remarks);
}

std::string result_json(const BinPacking& problem, const Evaluation<Packing>& evaluation) {
  return outcome_json(problem, evaluation, &evaluation.solution, {});
}

std::string plan_csv(const Packing& packing) {
  std::string csv = "id,bin,bin_mean_load,bin_overflow\n";
  for (std::size_t b = 0; b < packing.bins.size(); ++b) {
    const Bin& bin = packing.bins[b];
    const std::string rest = fmt::format(",{},{:.9g},{}\n", b + 1, bin.mean_load, bin.overflow);
    for (const std::string& id : bin.items) csv += csv_cell(id) + rest;
  }
  return csv;
}

}  // namespace lecam::io
