// Packing problems, results and plans as JSON and CSV.
#pragma once

#include <string>

#include "io/input_file.hpp"
#include "io/json_value.hpp"
#include "lecam/packing.hpp"

namespace lecam::io {

inline constexpr std::string_view packing_kind = "bin_packing";

BinPacking read_packing_problem(const JsonValue& problem, const Watch& watch);

/// From a result, a bare solution, or a plan as `plan_csv` writes it.
Packing read_packing(InputFile file, const Watch& watch);

std::string problem_json(const BinPacking& problem);
std::string result_json(const BinPacking& problem, const Result<Packing>& result);
std::string result_json(const BinPacking& problem, const Evaluation<Packing>& evaluation);

/// A row for each item, with its bin.
std::string plan_csv(const Packing& packing);

}  // namespace lecam::io
