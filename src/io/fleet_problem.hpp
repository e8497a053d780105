// Fleet problems and placements as JSON.
#pragma once

#include <string>
#include <vector>

#include "io/json_value.hpp"
#include "io/json_writer.hpp"
#include "lecam/fleet.hpp"

namespace lecam::io {

struct FleetProblem {
  Fleet fleet{};
  std::vector<double> risks{};  ///< Of a trade-off; else empty.
};

/// Throws InputError.
void validate(const FleetProblem& problem);

/// Whether a packing problem has anything that a BinPacking cannot hold.
bool needs_fleet(const JsonValue& problem);

/// Reads any packing problem.
FleetProblem read_fleet(const JsonValue& problem, const Watch& watch);

/// From a result, a bare solution, or a plan table. Bins without a name are numbered from 1.
Placement read_placement(InputFile file, const Watch& watch);

void write_fleet(JsonWriter& out, const FleetProblem& problem);
std::string problem_json(const FleetProblem& problem);

}  // namespace lecam::io
