#include "schemes/stored_policy.hpp"

#include <algorithm>

#include "adaptive/resolution.hpp"
#include "adaptive/sparse_plan.hpp"
#include "adaptive/worth_table.hpp"

namespace lecam::schemes {
namespace {

using adaptive::Move;

/// A stock for each place in each block. The last stands for all leaves.
class TreeStocks : public adaptive::Stocks {
 public:
  explicit TreeStocks(const BlockTree& tree) {
    std::vector<std::size_t> numbers;
    std::size_t count = 0;
    for (const std::set<Block>& blocks : tree) {
      numbers.push_back(count);
      count += blocks.empty() ? 0 : 1;
      for (const Block& block : blocks) count += std::max<std::size_t>(block.draws.size(), 1) - 1;
    }
    moves_.resize(count + 1);
    for (std::size_t stock = 0; stock < tree.size(); ++stock) {
      std::size_t inner = numbers[stock];
      for (const auto& [draws, next] : tree[stock]) {
        const std::size_t end = tree[next].empty() ? count : numbers[next];
        if (draws.empty()) moves_[numbers[stock]].push_back({adaptive::no_pool, end});
        for (std::size_t k = 0; k < draws.size(); ++k) {
          std::vector<Move>& moves = moves_[k == 0 ? numbers[stock] : inner];
          moves.push_back({draws[k], k + 1 == draws.size() ? end : ++inner});
        }
      }
    }
    levels_.resize(moves_.size());
    for (std::size_t stock = 0; stock < moves_.size(); ++stock) {
      for (const Move& move : moves_[stock]) levels_[move.next] = std::max(levels_[move.next], levels_[stock] + 1);
    }
  }

  [[nodiscard]] std::size_t size() const override { return moves_.size(); }
  [[nodiscard]] int level(std::size_t stock) const override { return levels_[stock]; }
  void list_moves(std::size_t stock, std::vector<Move>& moves) const override { moves = moves_[stock]; }
  [[nodiscard]] bool repeats(std::size_t stock) const override { return moves_[stock].empty(); }

 private:
  std::vector<std::vector<Move>> moves_;
  std::vector<int> levels_;
};

}  // namespace

adaptive::Traced stored_policy(const adaptive::Task& task, const BlockTree& tree, double budget, const Options& options,
                               const Watch& watch, Pace& pace) {
  const TreeStocks stocks(tree);
  const auto count = static_cast<double>(stocks.size());
  const double share = std::min(1.0, static_cast<double>(task.pools.size() + 1) / count);
  const adaptive::Resolution resolution(task);
  if (const auto finest = resolution.step_for_few_outcomes(); finest && task.endless.empty()) {
    const adaptive::JobGrid grid(task, finest->length, finest->exact, Rounding::up, pace);
    adaptive::SparsePlan plan(grid, stocks);
    if (plan.solve(budget / 5, pace)) return adaptive::trace(grid, plan, pace);
  }
  auto [step, exact] = resolution.step_for(budget * share);
  if (const double most_cells = adaptive::WorthTable::most_states / 2 / count; task.capacity / step > most_cells) {
    step = adaptive::round_step(task.capacity, std::max(most_cells, 1.0));
    exact = false;
  }
  const adaptive::JobGrid grid(task, step, exact, Rounding::up, pace);
  adaptive::WorthTable table(grid, stocks, adaptive::endless_jobs(task), options.threads, watch, pace);
  return adaptive::trace(grid, table, pace);
}

}  // namespace lecam::schemes
