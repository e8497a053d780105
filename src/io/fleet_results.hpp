// The results of fleet problems as JSON.
#pragma once

#include <span>
#include <string>

#include "io/fleet_problem.hpp"
#include "io/packing_files.hpp"

namespace lecam::io {

/// `results` has one for each of the problem's risks, or just one. The head is that of `results[shown]`.
std::string result_json(const FleetProblem& problem, std::span<const Result<Placement>> results, std::size_t shown,
                        const Remarks& remarks);

std::string result_json(const FleetProblem& problem, const Evaluation<Placement>& evaluation, const Remarks& remarks);

}  // namespace lecam::io
