// What an exact search must remember of a partial cover, spanning tree or perfect matching.
//
// Items are decided in a fixed order. Two partial sets with equal frontiers have the same completions, so the search
// needs only one of them for each signature. A graph's nodes are numbered breadth first and retired in that order; its
// frontier says how the nodes that were touched and not yet retired are joined, or which of them are matched.
// Cost: a cover has one frontier. A graph has exponentially many in the widest layer of its numbering.
#pragma once

#include <memory>
#include <vector>

#include "lecam/sets.hpp"
#include "structures/family.hpp"

namespace lecam::schemes {

struct Frontier {
  std::vector<int> marks{};
  double merit = 0;  ///< Of two with equal marks, the greater has all the other's completions.
};

class Frontiers {
 public:
  Frontiers() = default;
  Frontiers(const Frontiers&) = delete;
  Frontiers& operator=(const Frontiers&) = delete;
  virtual ~Frontiers() = default;

  [[nodiscard]] virtual const Set& order() const = 0;

  /// Decides the item at this place in the order. Returns false only if no feasible set can follow. What is left
  /// after the last place is feasible, but for floating-point error in a cover's profit.
  virtual bool decide(std::size_t place, bool taken, Frontier& frontier) const = 0;
};

/// Null for a structure that has no exact oracle. The structure has a feasible set, and outlives this.
std::unique_ptr<Frontiers> frontiers_of(const Structure& structure);

}  // namespace lecam::schemes
