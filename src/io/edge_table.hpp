// A network's edges from a table.
#pragma once

#include <string>
#include <vector>

#include "io/columns.hpp"
#include "lecam/route.hpp"

namespace lecam::io {

struct EdgeList {
  std::vector<Edge> edges{};
  std::vector<std::string> no_through{};
  bool aligned = false;  ///< Whether the k-th samples of all edges were taken together.
  std::string description{};
  Scale scale{};
};

EdgeList read_edge_table(Table& table, const ColumnChoices& choices, int threads);

/// Gives each edge the id FROM-TO, with #2, #3 and so on after it where that is taken. It is quicker if the caller
/// knows that no two edges have the same ends.
void name_by_ends(std::vector<Edge>& edges, bool ends_differ = false);

}  // namespace lecam::io
