// An undirected graph whose edges are items, and its components.
#pragma once

#include <numeric>
#include <utility>
#include <vector>

#include "lecam/sets.hpp"
#include "structures/names.hpp"

namespace lecam {

struct Multigraph {
  /// `named` outlives this.
  explicit Multigraph(const Ends& named) {
    for (const auto& [from, to] : named) {
      const int first = nodes.add(from);
      ends.emplace_back(first, nodes.add(to));
    }
  }

  Names nodes;
  std::vector<std::pair<int, int>> ends;
};

/// Disjoint sets, each split into two sides.
class Components {
 public:
  struct Place {
    int root;
    bool side;
  };

  explicit Components(int nodes) : parent_(nodes), flipped_(nodes), size_(nodes, 1) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  [[nodiscard]] Place find(int node) const {
    bool side = false;
    for (; parent_[node] != node; node = parent_[node]) side ^= flipped_[node] != 0;
    return {node, side};
  }

  [[nodiscard]] bool joined(int a, int b) const { return find(a).root == find(b).root; }
  [[nodiscard]] int size_of(int node) const { return size_[find(node).root]; }

  /// Puts the nodes in one set, on opposite sides if `apart`. Returns false if their sides were already otherwise.
  bool join(int a, int b, bool apart = false) {
    Place large = find(a);
    Place small = find(b);
    const bool flip = (large.side != small.side) != apart;
    if (large.root == small.root) return !flip;
    if (size_[large.root] < size_[small.root]) std::swap(large, small);
    parent_[small.root] = large.root;
    flipped_[small.root] = flip ? 1 : 0;
    size_[large.root] += size_[small.root];
    return true;
  }

 private:
  std::vector<int> parent_;
  std::vector<char> flipped_;
  std::vector<int> size_;
};

}  // namespace lecam
