// What only `lecam pack` is asked, and `lecam evaluate` on a new table.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/amount.hpp"
#include "io/prometheus.hpp"
#include "lecam/fleet.hpp"

namespace lecam::cli {

/// From `RESOURCE=VALUE`, or from a value alone.
template <class Value>
struct OfResource {
  std::string resource;
  Value value;
};

struct PackArguments {
  std::vector<OfResource<std::string>> tables;  ///< The first is also the command's input.
  std::vector<OfResource<io::Amount>> capacities;
  std::vector<double> risks;
  std::optional<Model> model;
  io::PrometheusReading prometheus;
  std::string bin_types;
  std::string rules;
  std::string current;
  bool replay = false;

  /// What goes into the problem as it is: the number of bins, rules, moves, headroom and backtests.
  Fleet stated;

  /// All that are read but the first table.
  [[nodiscard]] std::vector<std::string> further_files() const {
    std::vector<std::string> files = {bin_types, rules, current};
    for (std::size_t k = 1; k < tables.size(); ++k) files.push_back(tables[k].value);
    return files;
  }
};

}  // namespace lecam::cli
