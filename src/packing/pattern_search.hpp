// Finds feasible bins of high total price: the pricing step of column generation.
//
// Method: depth first over the types, best price for its size first. A branch keeps only the types that still fit, and
// is cut when the table of relaxation.hpp, averaged over the load so far, shows that it cannot reach the wanted price.
// Cost: exponential in the items of a bin at worst, so every search has a budget and says whether it finished.
// Why it bounds: sizes are rounded down while searching, and a bin is dropped only when it is proved infeasible.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "packing/instance.hpp"
#include "packing/load.hpp"
#include "packing/relaxation.hpp"
#include "search/pace.hpp"

namespace lecam::packing {

/// The types of a bin's items, rising, with repeats. Not known to be infeasible.
using Pattern = std::vector<int>;

struct Pricing {
  std::vector<Pattern> patterns;  ///< Some with a price above 1.
  double most_price = 0;          ///< Proved: no feasible bin has more.
  bool complete = false;          ///< Whether `most_price` is the best pattern's, or 1 if there is none.
};

class PatternSearch {
 public:
  /// The instance has lower laws.
  PatternSearch(const Instance& instance, const Relaxation& relaxation, Pace& pace);

  /// Whether its table and its recursion are of a size that a search can have.
  static bool can_hold(const Relaxation& relaxation);

  /// Patterns hold at most `demand` of each type. Looks exhaustively, within `budget`, only if a quick look fails.
  Pricing price(std::span<const double> prices, std::span<const int> demand, double budget);

  /// Every pattern of at least `least` price to which no item can be added; empty if there are too many to list.
  std::optional<std::vector<Pattern>> list_full(std::span<const double> prices, std::span<const int> demand,
                                                double least, std::size_t most_patterns, double budget);

  /// Tunes the relaxation to prices that will not change, and gives its bound on a pattern's price.
  double settle_bonus(std::span<const double> prices, std::span<const int> demand);

  /// Is given a pattern, and says which price is wanted from now on.
  using Taker = std::function<double(const Pattern&)>;

  /// Hands over each pattern that reaches the wanted price. Returns whether it has seen them all.
  bool climb(std::span<const double> prices, std::span<const int> demand, double wanted, Taker take);

 private:
  struct Node;

  double prepare(std::span<const double> prices, std::span<const int> demand, bool priced_only);
  void tune_bonus();
  [[nodiscard]] Node root() const;
  void branch(const Node& node, std::span<const int> steps);
  void enter(const Node& node, int step, std::span<const int> later_steps);
  [[nodiscard]] bool record(const Node& node);
  [[nodiscard]] bool is_full(const Node& node, const Pattern& pattern);
  [[nodiscard]] bool is_ruled_out(const Pattern& pattern);
  [[nodiscard]] bool exhausted() const;

  const Instance& instance_;
  const Relaxation& relaxation_;
  Pace& pace_;
  std::map<Pattern, bool> ruled_out_;
  double bonus_ = 0;

  // The search under way.
  std::span<const double> prices_;
  std::span<const int> demand_;
  std::vector<int> sequence_;     ///< The type at each step; copies are adjacent.
  std::vector<int> first_steps_;  ///< Of each type in the sequence.
  std::vector<double> table_;
  Pattern chosen_;
  std::vector<Pattern> found_;
  Taker take_;
  double wanted_ = 0;
  double work_limit_ = 0;
  std::optional<std::size_t> most_listed_;  ///< Empty when only ever better patterns are wanted.
};

}  // namespace lecam::packing
