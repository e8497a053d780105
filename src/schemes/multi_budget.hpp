// The oracle of theorem thm:main2: a feasible set whose signature is at most a given one, nearly.
//
// Signatures are compared by their tails, the rate of each size and all larger ones. That order is coarser than the
// paper's, and lemma lm:cpddomination holds for it too.
// Method: a linear program mixes feasible sets to meet the budgets, and its prices ask the family's own oracle for a
// better set. If no single set of the mixture is within the budgets, it branches on an item that they differ in.
// Cost: some oracle calls for each budget, in each branch.
// Why a refusal is true: it shows prices at which the oracle's lightest set costs more than the budgets do. The
// program's tolerances only guide the prices.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "schemes/discretised.hpp"
#include "structures/family.hpp"

namespace lecam::schemes {

using Tails = std::vector<double>;

Tails tails_of(Rates rates);
Rates rates_with(Tails tails);

/// Every feasible set's tails cost at least `least` at these prices.
struct Halfspace {
  std::vector<double> prices;
  double least;
};

class MultiBudget {
 public:
  enum class Reply : std::uint8_t { found, mixed, refused };

  /// For the sets that keep to these fates, of which there is one. `on_set` is shown each set that comes up.
  /// All methods throw Overdue if the pace ends.
  MultiBudget(const Family& family, const Discretised& items, Fates fates,
              std::function<void(const Set&, const Tails&)> on_set, Pace& pace);

  /// Adds a halfspace.
  void price(const std::vector<double>& prices);

  /// Without branching. A set is `found` if it is within 1 + `slack` times the budgets.
  Reply mix(const Tails& budgets, double slack);

  /// Is `mixed` only if it gave up after this many branches.
  Reply find(const Tails& budgets, double slack, std::size_t most_branches);

  [[nodiscard]] const std::vector<Halfspace>& halfspaces() const { return halfspaces_; }

 private:
  struct Column {
    Set items;
    Tails tails;
  };
  using Columns = std::vector<std::shared_ptr<const Column>>;

  struct Mixture {
    Reply reply;
    int item = Option::nothing;  ///< To branch on.
    Fate likelier = Fate::in;
  };

  std::optional<double> add_lightest(const std::vector<double>& prices, const Fates& fates, Columns& columns);
  Mixture mix(const Tails& budgets, double slack, const Fates& fates, Columns& columns);
  [[nodiscard]] Mixture branching(const Columns& columns, std::span<const double> shares, const Fates& fates) const;

  const Family& family_;
  const Discretised& items_;
  Fates fates_;
  std::function<void(const Set&, const Tails&)> on_set_;
  Pace& pace_;
  Columns columns_;
  std::vector<Halfspace> halfspaces_;
};

}  // namespace lecam::schemes
