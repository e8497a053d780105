// What a simulation saw, as words or as JSON.
#pragma once

#include <string>
#include <vector>

namespace lecam::report {

struct Simulated {
  std::string kind;
  std::string figure;        ///< What was measured in each run.
  std::vector<double> runs;  ///< At least two.
  double promised;           ///< The figure's expectation by the result; for overflow, at most this.
  bool is_event = false;     ///< Whether each run is 0 or 1.
};

std::string summary(const Simulated& simulated);
std::string sample_json(const Simulated& simulated);

}  // namespace lecam::report
