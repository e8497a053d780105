// The best policy for a few jobs with a few outcomes, on a grid that is far too fine for a table.
//
// Method: backward induction over just the states that can be reached, by recursion with a memory.
// Cost: states x jobs x outcomes; it gives up beyond a number of states.
#pragma once

#include <map>

#include "adaptive/job_grid.hpp"
#include "adaptive/plan.hpp"
#include "adaptive/stocks.hpp"

namespace lecam::adaptive {

class SparsePlan : public Plan {
 public:
  /// Both outlive it.
  SparsePlan(const JobGrid& grid, const Stocks& stocks) : grid_(grid), stocks_(stocks) {}

  /// The worth at the start; empty if that takes more than `most_work`. Throws Overdue if the pace ends.
  std::optional<double> solve(double most_work, Pace& pace);

  bool enter(std::size_t stock, std::int64_t least_room, std::int64_t most_room, Pace& pace) override;
  Action action(std::int64_t room) override { return best_.at({entered_, room}).action; }
  [[nodiscard]] double worth(std::size_t stock, std::int64_t room) const override {
    return best_.at({stock, room}).worth;
  }
  [[nodiscard]] bool sparse() const override { return true; }

 private:
  struct Best {
    double worth = 0;
    Action action{};
  };

  double visit(std::size_t stock, std::int64_t room, int depth);
  Best look_at(int job, std::size_t next, std::int64_t room, int depth);
  Best start(int job, std::size_t next, bool repeats, std::int64_t room, int depth);

  const JobGrid& grid_;
  const Stocks& stocks_;
  std::map<std::pair<std::size_t, std::int64_t>, Best> best_;
  std::size_t entered_ = 0;
  Pace* pace_ = nullptr;
  double last_work_ = 0;
};

}  // namespace lecam::adaptive
