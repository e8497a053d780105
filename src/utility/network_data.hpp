// What a Network holds.
#pragma once

#include <string>
#include <vector>

#include "lecam/route.hpp"
#include "probability/moments.hpp"
#include "structures/graph.hpp"
#include "structures/names.hpp"

namespace lecam::detail {

struct NetworkData {
  std::vector<Edge> edges;
  bool directed = true;
  std::vector<std::string> no_through;

  Names nodes;
  Names ids;
  Graph graph;               ///< Without loops. An arc's item is its edge.
  std::vector<bool> closed;  ///< By node: whether it is one of `no_through`.
  std::vector<Size> sizes;
  std::vector<Moments> moments;
};

}  // namespace lecam::detail
