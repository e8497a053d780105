// Local search that takes a bin away and makes the others hold its items.
//
// Method: bins may be over the risk for a while. Each is scored by the capacity that it would need, plus a penalty on
// what it needs beyond the true one; penalties grow while a bin stays over. Items move or swap where that lowers the
// score, which both relieves those bins and frees room by grouping items that are cheap together. Each bin keeps its
// load without each one of its items, so trying a swap takes a few dot products.
// Cost of a move: k log k convolutions for a bin of k items.
// Needs are estimates and only guide. A bin counts as feasible by its load rounded up.
#pragma once

#include <cstddef>
#include <vector>

#include "packing/instance.hpp"
#include "packing/load.hpp"
#include "search/pace.hpp"
#include "search/random.hpp"

namespace lecam::packing {

class SwapSearch {
 public:
  /// Starts to look for a packing of the items of `bins`, at least two, in one bin fewer.
  SwapSearch(const Instance& instance, const Bins& bins, Random& random, Pace& pace);

  /// Returns true if all bins keep the risk, and otherwise tries to move one item.
  bool step();

  [[nodiscard]] Bins bins() const;

  /// The most items that one search should hold, for its moves to stay quick and its memory small.
  static std::size_t most_items(const Instance& instance);

 private:
  struct Place {
    std::vector<int> items;
    Load load;
    double overflow = 1;
    double need = 0;     ///< As a share of the capacity.
    double margin = 0;   ///< By how much `need` has been seen to flatter this bin.
    double penalty = 1;  ///< For each unit of need above the capacity.
    std::vector<Load> without{};
    std::vector<double> need_without{};
    std::vector<double> least_taken{};  ///< What each item would need in another bin, at best.

    [[nodiscard]] double score(double with_need) const;
  };

  struct Move {
    std::size_t to = 0;
    std::size_t partner = 0;  ///< Among the items there, or their number for none.
    double change = 0;
  };

  [[nodiscard]] Load empty_load() const;
  [[nodiscard]] bool is_feasible(const Place& place) const { return place.overflow <= instance_.risk; }
  void refresh(Place& place);
  void insert(int item);
  void try_moves(const Place& here, std::size_t position, std::size_t to, Move& best) const;
  void apply(Place& here, std::size_t position, const Move& move);
  void adjust_penalties();

  const Instance& instance_;
  Random& random_;
  Pace& pace_;
  std::vector<Place> places_;
  std::size_t steps_ = 0;
};

}  // namespace lecam::packing
