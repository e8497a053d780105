// Packing problems, results and plans as JSON and CSV.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/input_file.hpp"
#include "io/json_value.hpp"
#include "io/json_writer.hpp"
#include "lecam/packing.hpp"

namespace lecam::io {

inline constexpr std::string_view packing_kind = "bin_packing";

using Units = std::map<std::string, std::string>;  ///< By resource, for those that have one.

/// What a result says beside its answer.
struct Remarks {
  std::vector<std::string> warnings{};
  Units units{};  ///< So that a replay on another table can convert the capacities.
};

void write_remarks(JsonWriter& out, const Remarks& remarks);

/// For a problem that does not need a fleet.
BinPacking read_packing_problem(const JsonValue& problem, const Watch& watch);

/// From a result, a bare solution, or a plan as `plan_csv` writes it.
Packing read_packing(InputFile file, const Watch& watch);

std::string problem_json(const BinPacking& problem);
std::string result_json(const BinPacking& problem, const Result<Packing>& result, const Remarks& remarks = {});
std::string result_json(const BinPacking& problem, const Evaluation<Packing>& evaluation);

/// A row for each item, with its bin.
std::string plan_csv(const Packing& packing);

}  // namespace lecam::io
