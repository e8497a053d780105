#include "schemes/few_items.hpp"

#include <algorithm>
#include <map>

namespace lecam::schemes {
namespace {

constexpr std::size_t dearest_pools = 12;
constexpr int few_items = 3;

}  // namespace

BlockTree few_items_tree(const adaptive::Task& task, std::optional<int> most_depth) {
  std::vector<std::pair<double, int>> dearest;
  for (int pool = 0; pool < std::ssize(task.pools); ++pool) {
    double& earned = dearest.emplace_back(0, pool).first;
    for (const int job : task.pools[pool].jobs) earned = std::max(earned, task.earned_by(job, task.capacity));
  }
  std::ranges::sort(dearest, std::greater());
  dearest.resize(std::min(dearest.size(), dearest_pools));

  std::vector<Draws> stocks = {{}};
  std::map<Draws, std::size_t> numbers;
  BlockTree tree;
  while (tree.size() < stocks.size()) {
    const Draws drawn = stocks[tree.size()];
    std::set<Block>& blocks = tree.emplace_back();
    if (std::ssize(drawn) == std::min(few_items, most_depth.value_or(few_items))) continue;
    for (const auto& [earned, pool] : dearest) {
      if (std::ranges::count(drawn, pool) == task.pools[pool].draws) continue;
      Draws more = drawn;
      more.insert(std::ranges::upper_bound(more, pool), pool);
      const auto [number, is_new] = numbers.try_emplace(more, stocks.size());
      if (is_new) stocks.push_back(more);
      blocks.insert({{pool}, number->second});
    }
  }
  return tree;
}

}  // namespace lecam::schemes
