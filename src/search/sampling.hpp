// Independent random runs on several threads, the same for the same seed.
#pragma once

#include <functional>
#include <vector>

#include "search/pace.hpp"
#include "search/random.hpp"

namespace lecam {

/// `run` may throw Overdue. Its whole round is then left out, so that quick runs are not favoured.
std::vector<double> sample_runs(std::size_t runs, const Options& options, const Watch& watch,
                                const std::function<double(Random&, Pace&)>& run);

}  // namespace lecam
