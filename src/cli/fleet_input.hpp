// From the tables and options of a command line to a fleet problem.
#pragma once

#include <string>
#include <vector>

#include "cli/run.hpp"
#include "io/fleet_problem.hpp"
#include "io/packing_files.hpp"

namespace lecam::cli {

struct Loads {
  std::vector<std::string> resources;
  std::vector<Workload> items;
  std::vector<io::Scale> scales;  ///< By resource.
  std::string unaligned;          ///< The name of a table that is not aligned in time, if there is one.

  [[nodiscard]] io::Units units() const;
};

/// Reads the command's tables, of which `first` is open already, and describes them.
Loads read_loads(Run& run, io::InputFile first);

/// From --capacity or --bin-types; empty if there is neither.
std::vector<BinType> stated_bin_types(Run& run, const Loads& loads);

/// From --model, or else `usual` if the tables allow it.
Model stated_model(const Run& run, const Loads& loads, Model usual);

/// All that `lecam pack` is asked. It is valid.
io::FleetProblem stated_fleet(Run& run, Loads loads);

}  // namespace lecam::cli
