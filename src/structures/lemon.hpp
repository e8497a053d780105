// Matchings and cuts from LEMON, whose headers compile only as C++17. Graphs here have no loops.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace lecam {

struct WeightedEdge {
  int a;
  int b;
  std::int64_t weight;
};

/// No edge weighs less than its ends' prices less the rebates of the blossoms that hold it; a matched one weighs that.
struct PricedMatching {
  struct Blossom {
    std::vector<int> nodes;
    double rebate;
  };

  std::vector<int> edges;
  std::vector<double> prices;
  std::vector<Blossom> blossoms;
};

std::optional<PricedMatching> lightest_perfect_matching(int nodes, const std::vector<WeightedEdge>& edges);

/// Each node's side. There are two nodes or more, and no negative weights.
std::vector<bool> lightest_cut(int nodes, const std::vector<WeightedEdge>& edges);

/// The same, with node 0 on the side `true` and node 1 on the other.
std::vector<bool> lightest_cut_between_first_two(int nodes, const std::vector<WeightedEdge>& edges);

}  // namespace lecam
