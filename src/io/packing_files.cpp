#include "io/packing_files.hpp"

#include <fmt/core.h>

#include <unordered_map>
#include <utility>

#include "io/columns.hpp"
#include "io/common_json.hpp"
#include "io/csv_cell.hpp"
#include "io/table.hpp"
#include "lecam/error.hpp"
#include "packing/rules.hpp"

namespace lecam::io {
namespace {

Packing read_plan(Table& table) {
  const ColumnChoices none;
  Columns columns(table, none);
  const std::size_t id = columns.require("id");
  const std::size_t bin = columns.require("bin");
  std::unordered_map<std::string_view, std::size_t> positions;
  Packing packing;
  while (table.next()) {
    const auto [entry, is_new] = positions.try_emplace(table.name(bin), positions.size());
    if (is_new) packing.bins.emplace_back();
    packing.bins[entry->second].items.emplace_back(without_formula_guard(table.name(id)));
  }
  return packing;
}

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
std::string outcome_json(const BinPacking& problem, const Outcome& outcome, const Packing* packing) {
  JsonWriter out;
  open_file(out, packing_kind);
  write_outcome(out, outcome);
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

BinPacking read_packing_problem(const JsonValue& problem, const Watch& watch) {
  problem.allow_only({"format", "problem", "capacity", "risk", "model", "items"});
  BinPacking read{.items = {}, .capacity = problem.at("capacity").number(), .risk = problem.at("risk").number()};
  if (const std::optional<JsonValue> model = problem.find("model")) {
    read.model =
        static_cast<Model>(model->one_of({name_of(Model::independent), name_of(Model::aligned), name_of(Model::both)}));
  }
  read.items = read_plain_items(problem.at("items"), {"id", "size"}, watch);
  checked_at(problem, [&] { packing::validate(read); });
  return read;
}

Packing read_packing(InputFile file, const Watch& watch) {
  if (!JsonValue::is_likely(file)) {
    Table table(std::move(file), watch);
    return read_plan(table);
  }
  const JsonValue bins = solution_in(JsonValue::parse(file, watch)).at("bins");
  Packing packing{.bins = std::vector<Bin>(bins.size())};
  for (std::size_t b = 0; b < bins.size(); ++b) {
    packing.bins[b].items = (bins[b].is_list() ? bins[b] : bins[b].at("items")).names();
  }
  return packing;
}

std::string problem_json(const BinPacking& problem) {
  JsonWriter out;
  write_problem(out, problem);
  return out.finish();
}

std::string result_json(const BinPacking& problem, const Result<Packing>& result) {
  return outcome_json(problem, result, result.solution ? &*result.solution : nullptr);
}

std::string result_json(const BinPacking& problem, const Evaluation<Packing>& evaluation) {
  return outcome_json(problem, evaluation, &evaluation.solution);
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
