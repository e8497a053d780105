// The cheapest path whose load stays within a budget.
//
// Method: A* on cost over (cost, load) labels; a node keeps only labels of ever smaller load.
// Cost: exponential at worst, so it gives up after a number of labels.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "structures/graph.hpp"

namespace lecam {

using ArcWeight = std::function<double(const Arc&)>;

/// Its items. After `most_labels` it is the path of least load instead. Empty if no path is within the budget.
std::optional<std::vector<int>> cheapest_path_within(const Graph& graph, int source, int target, const ArcWeight& cost,
                                                     const ArcWeight& load, double budget, std::size_t most_labels);

}  // namespace lecam
