// Local search that makes a given set of bins hold all units.
//
// Method: as packing/swap_search.hpp, a bin is scored by the capacity that it would need, here summed over its
// resources, plus a growing penalty on what it lacks. Units that must be apart add to that penalty. Each move away from
// today's placement has a price, which rises while there are too many.
// Cost of a move: k log k convolutions for each resource of a bin of k units.
// Needs are estimates and only guide. A bin holds by its load rounded up.
#pragma once

#include <cstddef>
#include <vector>

#include "fleet/cargo.hpp"
#include "search/random.hpp"

namespace lecam::fleet {

class Repair {
 public:
  struct Aim {
    int most_moves = 0;
    double level = 1;  ///< Below 1, no bin may need more than this share of a capacity.
  };

  /// `layout` keeps the pins, and may have empty bins. `homeless` are the units that it lacks.
  Repair(const Measures& measures, const Layout& layout, std::span<const int> homeless, Aim aim, Random& random,
         Pace& pace);

  /// Searches for about this much work, and returns whether the aim is met.
  bool run(double work);

  /// Without its empty bins. Complete only while the pace is going.
  [[nodiscard]] Layout layout() const;

  /// The largest share of a capacity that any bin needs.
  [[nodiscard]] double level() const;

 private:
  struct Contents {
    Cargo cargo;
    std::vector<double> needs{};  ///< By resource.
  };

  struct Place {
    Slot slot;
    Contents all;
    std::vector<Contents> without{};  ///< Each of its units; made when first wanted.
    int clashes = 0;
    bool holds = true;
    double margin = 0;  ///< By how much the needs have been seen to flatter this bin.
    double penalty = 1;
  };

  struct Exchange {
    std::size_t to = 0;
    std::size_t partner = 0;  ///< Among the units there, or their number for none.
    double change = 0;
  };

  [[nodiscard]] double score(const Place& place, std::size_t resource, double need) const;
  [[nodiscard]] double score_with(const Place& place, const Contents& rest, int unit) const;
  [[nodiscard]] double least_score_with(const Place& place, const Contents& rest, const Place& from,
                                        std::size_t position) const;
  [[nodiscard]] double rule_change(const Place& from, const Place& to, int unit, int partner) const;
  [[nodiscard]] double slack(const Place& place) const;
  void measure(Contents& contents) const;
  void refresh(Place& place);
  void leave_each_out(Place& place);
  void exchange(Place& place, std::size_t position, int unit);
  void insert(int unit);
  void try_exchanges(const Place& here, std::size_t position, std::size_t to, Exchange& best);
  void adjust_penalties();
  [[nodiscard]] bool is_done() const;
  void step();

  const Measures& measures_;
  const Rulebook& rules_;
  Aim aim_;
  Random& random_;
  Pace& pace_;
  std::vector<Place> places_;
  std::vector<int> place_of_named_;
  int moves_ = 0;
  double move_price_;
  std::size_t steps_ = 0;
  std::size_t left_out_ = 0;  ///< The sizes of all `without`.
  std::size_t most_left_out_;
};

}  // namespace lecam::fleet
