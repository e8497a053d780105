#include "adaptive/stocks.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace lecam::adaptive {

double AllStocks::count(const Task& task, std::span<const int> pools) {
  double count = 1;
  for (const int pool : pools) count *= static_cast<double>(task.pools[pool].draws) + 1;
  return count;
}

AllStocks::AllStocks(const Task& task, std::vector<int> pools) : pools_(std::move(pools)) {
  for (const int pool : pools_) size_ *= radices_.emplace_back(task.pools[pool].draws + 1);
}

int AllStocks::level(std::size_t stock) const {
  auto digits = static_cast<std::uint32_t>(stock);
  std::uint32_t drawn = 0;
  for (const std::uint32_t radix : radices_) drawn += std::exchange(digits, digits / radix) % radix;
  return static_cast<int>(drawn);
}

void AllStocks::list_moves(std::size_t stock, std::vector<Move>& moves) const {
  moves.clear();
  auto digits = static_cast<std::uint32_t>(stock);
  for (std::size_t k = 0, place = 1; k < pools_.size(); place *= radices_[k++]) {
    if (std::exchange(digits, digits / radices_[k]) % radices_[k] + 1 < radices_[k])
      moves.push_back({pools_[k], stock + place});
  }
}

WindowStocks::WindowStocks(std::vector<int> order, Shape shape) : order_(std::move(order)), shape_(shape) {
  for (std::size_t first = 0; first < order_.size(); ++first) {
    const std::size_t end = std::min({first + shape.width, shape.wide_until, order_.size()});
    starts_.push_back(starts_.back() + (std::size_t{1} << (std::max(end, first + 1) - first - 1)));
  }
}

std::size_t WindowStocks::first_left(std::size_t stock) const {
  return std::ranges::upper_bound(starts_, stock) - starts_.begin() - 1;
}

int WindowStocks::level(std::size_t stock) const {
  const std::size_t first = first_left(stock);
  return static_cast<int>(first) + std::popcount(stock - starts_[first]);
}

void WindowStocks::list_moves(std::size_t stock, std::vector<Move>& moves) const {
  moves.clear();
  const std::size_t first = first_left(stock);
  if (first == order_.size()) return;
  const std::size_t taken = stock - starts_[first];
  const int passed = std::countr_one(taken) + 1;
  const std::size_t onwards = starts_[first + passed] + (taken >> passed);
  if (shape_.can_skip) moves.push_back({no_pool, onwards});
  if (order_[first] != no_pool) moves.push_back({order_[first], onwards});
  for (std::size_t bit = 1, place = first + 1; bit < starts_[first + 1] - starts_[first]; bit *= 2, ++place) {
    const int pool = order_[place];
    if ((taken & bit) == 0 && pool != no_pool && std::ranges::count(moves, pool, &Move::pool) == 0)
      moves.push_back({pool, stock + bit});
  }
}

bool WindowStocks::repeats(std::size_t stock) const {
  const std::size_t first = first_left(stock);
  return shape_.always_repeats || first == order_.size() || order_[first] == no_pool;
}

}  // namespace lecam::adaptive
