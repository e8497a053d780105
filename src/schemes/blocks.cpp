#include "schemes/blocks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "probability/compound_poisson.hpp"
#include "probability/convolution.hpp"

namespace lecam::schemes {
namespace {

constexpr std::array price_factors = {0.0, 0.125, 0.25, 0.375, 0.5, 0.75, 1.0, 1.5, 2.5, 5.0};
constexpr std::size_t most_draws = 200'000;

class BlockMaker {
 public:
  BlockMaker(const adaptive::Task& task, const CanonicalGrid& grid, const BlockRules& rules, SchemeReport& report,
             Pace& pace)
      : task_(task), grid_(grid), rules_(rules), report_(report), pace_(pace) {
    report.heavy_items = report.light_items = 0;
    report.le_cam_error = report.signature_error = 0;
    for (const adaptive::Pool& pool : task.pools) add_group(pool);
  }

  std::vector<BlockKind> run() && {
    std::vector<int> order(groups_.size());
    std::iota(order.begin(), order.end(), 0);
    if (!task_.fixed_order)
      std::ranges::stable_sort(order, std::greater(), [&](int pool) { return groups_[pool].density; });
    // By lemma lm:basicprop, a good policy's paths have a mean of a few capacities at most.
    const double most_mean = (2 + 0.1 / rules_.epsilon) * (grid_.last + 1);
    double mean = 0;
    std::size_t draws = 0;
    for (const int pool : order) {
      const Measured& measured = groups_[pool];
      const double useful = most_mean / (measured.mean + 1e-300) + 10;
      const auto count =
          static_cast<std::size_t>(std::min({static_cast<double>(task_.pools[pool].draws), useful, 1e5}));
      for (std::size_t k = 0; k < count; ++k) add_draw(pool);
      draws += count;
      mean += std::min(most_mean / 4, measured.mean * static_cast<double>(count));
      const bool enough = mean > most_mean && static_cast<double>(kinds_.size()) > 6 / rules_.epsilon;
      if (!task_.fixed_order && (enough || draws > most_draws)) break;
    }
    close_block();
    return std::move(kinds_);
  }

 private:
  struct Measured {
    Group group;
    double density = 0;   ///< The most profit for a cell of any of its items, charged for some waste.
    double mean = 0;      ///< Of the item with that density.
    double activity = 0;  ///< The most of any.
  };

  void add_group(const adaptive::Pool& pool) {
    Measured& measured = groups_.emplace_back(Measured{group_of(task_, pool.jobs, grid_, rules_.epsilon)});
    const double whole = std::ranges::max(measured.group, {}, &Canonical::profit).profit();
    for (const Canonical& item : measured.group) {
      pace_.spend_or_stop(3000 + 200 * static_cast<double>(item.cells.size()));
      measured.activity = std::max(measured.activity, item.activity());
      const double density = item.profit() / (item.mean(grid_.last) + 1e-300);
      if (item.profit() < whole / 4 || density <= measured.density) continue;
      measured.density = density;
      measured.mean = item.mean(grid_.last);
    }
  }

  void add_draw(int pool) {
    const double activity = groups_[pool].activity;
    const bool is_heavy = activity > rules_.heavy;
    ++(is_heavy ? report_.heavy_items : report_.light_items);
    if (is_heavy && !task_.fixed_order) return add_block(groups_[pool].group, {pool});
    if (is_heavy || open_activity_ + activity > rules_.block_activity) close_block();
    open_.push_back(pool);
    open_activity_ += activity;
    if (is_heavy) close_block();
  }

  [[nodiscard]] const Canonical* best_at(int pool, double price) const {
    return &*std::ranges::max_element(
        groups_[pool].group, {}, [&](const Canonical& item) { return item.profit() - price * item.mean(grid_.last); });
  }

  void close_block() {
    if (open_.size() == 1) add_block(groups_[open_[0]].group, open_);
    if (open_.size() > 1) {
      std::vector<std::vector<const Canonical*>> choices;
      for (const double factor : price_factors) {
        std::vector<const Canonical*> items;
        for (const int pool : open_) items.push_back(best_at(pool, factor * rules_.optimum / (grid_.last + 1)));
        if (choices.empty() || choices.back() != items) choices.push_back(std::move(items));
      }
      Group uses;
      for (const auto& items : choices) uses.push_back(by_signature(items, grid_.last));
      pace_.spend_or_stop(static_cast<double>(uses.size()) *
                          (1e3 * static_cast<double>(open_.size()) + 100.0 * grid_.last));
      double le_cam = 0;
      for (const int pool : open_) le_cam += std::pow(groups_[pool].activity, 2);
      report_.le_cam_error = std::max(report_.le_cam_error, le_cam);
      add_block(uses, open_);
    }
    open_.clear();
    open_activity_ = 0;
  }

  void add_block(const Group& uses, const Draws& draws) {
    std::vector<std::vector<std::int64_t>> signatures;
    for (const Canonical& use : uses) {
      signatures.push_back(use.signature(rules_.signature_step, rules_.signature_step * rules_.optimum + 1e-300));
      pace_.spend_or_stop(100 + 20 * static_cast<double>(use.cells.size()));
    }
    const std::size_t kind =
        task_.fixed_order ? kinds_.size() : known_.try_emplace(signatures, kinds_.size()).first->second;
    if (kind == kinds_.size()) kinds_.push_back({uses, {}});
    kinds_[kind].blocks.push_back(draws);
    if (draws == kinds_[kind].blocks[0]) return;
    const double sizes = static_cast<double>(
        std::ranges::max(uses, {}, [](const Canonical& use) { return use.cells.size(); }).cells.size());
    report_.signature_error = std::max(report_.signature_error, sizes * rules_.signature_step);
  }

  const adaptive::Task& task_;
  const CanonicalGrid& grid_;
  const BlockRules& rules_;
  SchemeReport& report_;
  Pace& pace_;
  std::vector<Measured> groups_;
  Draws open_;
  double open_activity_ = 0;
  std::map<std::vector<std::vector<std::int64_t>>, std::size_t> known_;
  std::vector<BlockKind> kinds_;
};

}  // namespace

Canonical by_signature(std::span<const Canonical* const> items, std::int32_t last) {
  Signature half;
  std::vector<double> profits(last + 1);
  for (const Canonical* item : items) {
    GridLaw law{.beyond = std::max(0.0, 1 - std::accumulate(item->masses.begin(), item->masses.end(), 0.0)) / 2};
    for (std::size_t k = 0; k < item->cells.size(); ++k) {
      law.add(item->cells[k], item->masses[k] / 2);
      profits[item->cells[k]] += item->profits[k];
    }
    half.add(law);
  }
  const std::vector<double> midway = compound_poisson(half, last, Overflow::by_difference).masses;
  std::vector<double> whole(last + 1);
  convolve(midway, midway, whole);
  // The size before a random item of the block, by Simpson's rule.
  std::vector<double> before(last + 1);
  for (std::int32_t cell = 0; cell <= last; ++cell)
    before[cell] = ((cell == 0 ? 1 : 0) + 4 * midway[cell] + whole[cell]) / 6;
  std::vector<double> earned(last + 1);
  convolve(before, profits, earned);
  const double least_profit = 1e-9 * std::accumulate(profits.begin(), profits.end(), 0.0);
  Canonical block;
  for (std::int32_t cell = 0; cell <= last; ++cell) {
    if (whole[cell] < 1e-9 && earned[cell] <= least_profit) continue;
    block.cells.push_back(cell);
    block.masses.push_back(whole[cell]);
    block.profits.push_back(earned[cell]);
  }
  return block;
}

std::vector<BlockKind> block_kinds(const adaptive::Task& task, const CanonicalGrid& grid, const BlockRules& rules,
                                   SchemeReport& report, Pace& pace) {
  return BlockMaker(task, grid, rules, report, pace).run();
}

}  // namespace lecam::schemes
