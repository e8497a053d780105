// The best expected profit in every stock and room, by backward induction.
//
// Cost: a run of the job kernel for each move, on all threads, and a double for each state. A long chain of stocks
// keeps the square root of its rows, and works out each stretch between them again when it is entered.
// Why it bounds: on all stocks nothing is forgotten. A pool that is instead repeatable at a price gives a true policy
// no less than it had, once the price of all its draws is added back.
#pragma once

#include <vector>

#include "adaptive/job_kernel.hpp"
#include "adaptive/plan.hpp"
#include "adaptive/repeats.hpp"
#include "adaptive/stocks.hpp"
#include "adaptive/table_rows.hpp"

namespace lecam::adaptive {

class WorthTable : public Plan {
 public:
  static constexpr double most_states = 2.2e8;
  static constexpr double most_states_of_a_chain = 2e9;

  /// Roughly what the constructor will spend; infinite if there are too many states.
  static double work_for(const JobGrid& grid, const Stocks& stocks, std::span<const Repeatable> repeatable);

  /// The grid and the stocks outlive it. Throws Overdue if `watch` expires or the pace has ended.
  WorthTable(const JobGrid& grid, const Stocks& stocks, std::vector<Repeatable> repeatable, int threads,
             const Watch& watch, Pace& pace);

  [[nodiscard]] double at_start() const { return worth(0, grid_.last); }

  bool enter(std::size_t stock, std::int64_t least_room, std::int64_t most_room, Pace& pace) override;
  Action action(std::int64_t room) override;
  [[nodiscard]] double worth(std::size_t stock, std::int64_t room) const override { return rows_[stock][room]; }
  [[nodiscard]] bool sparse() const override { return false; }

 private:
  [[nodiscard]] bool is_last(std::size_t stock) const { return stock + 1 == stocks_.size(); }
  void find_most_rooms(Pace& pace);
  void fetch_pages(int threads, const Watch& watch, Pace& pace);
  void fill(std::size_t stock, std::vector<Move>& moves, Pace& pace);
  void recall_stretch_of(std::size_t stock, Pace& pace);
  void choose_among_moves(std::size_t stock, std::int64_t from, std::span<double> best, Pace& pace);

  const JobGrid& grid_;
  const Stocks& stocks_;
  std::vector<Repeatable> repeatable_;
  TableRows rows_;
  std::size_t stretch_ = 0;               ///< Whose rows are at hand.
  std::vector<std::int32_t> most_rooms_;  ///< With which each stock can be entered; no more of its row is filled.
  std::vector<int> last_choices_;         ///< Of repeatable jobs, in the last stock.

  // The stock that was entered.
  std::size_t entered_ = 0;
  std::vector<Action> actions_;
  std::int64_t last_cancel_ = Action::none;
};

}  // namespace lecam::adaptive
