// A directed graph in flat arrays. An undirected edge is two arcs with one item.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace lecam {

struct Arc {
  int from;
  int to;
  int item;
};

enum class Direction : std::uint8_t { forward, backward };

inline Direction opposite(Direction direction) {
  return direction == Direction::forward ? Direction::backward : Direction::forward;
}

/// Where one gets by following an arc in this direction.
inline int far_end(const Arc& arc, Direction direction) { return direction == Direction::forward ? arc.to : arc.from; }

class Graph {
 public:
  Graph() = default;
  Graph(int nodes, std::vector<Arc> arcs);

  [[nodiscard]] int nodes() const { return static_cast<int>(out_.begins.size()) - 1; }
  [[nodiscard]] const std::vector<Arc>& arcs() const { return arcs_; }

  /// The positions of the arcs that can be followed from this node in this direction.
  [[nodiscard]] std::span<const int> leaving(int node, Direction direction = Direction::forward) const {
    const Lists& lists = direction == Direction::forward ? out_ : in_;
    return {lists.arcs.data() + lists.begins[node], lists.arcs.data() + lists.begins[node + 1]};
  }

 private:
  struct Lists {
    std::vector<int> begins{0};
    std::vector<int> arcs{};
  };

  [[nodiscard]] Lists listed_by(int nodes, int Arc::* end) const;

  std::vector<Arc> arcs_;
  Lists out_;
  Lists in_;
};

}  // namespace lecam
