#include "schemes/block_search.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace lecam::schemes {
namespace {

constexpr double most_tree_states = 4e7;

double work_of_use(const Canonical& use, std::int32_t last) {
  return 100 + (last + 1) * (3 + 0.15 * static_cast<double>(use.cells.size()));
}

/// Ordered so that every step leads to a later one.
struct Left {
  std::size_t first = 0;  ///< Earlier kinds are used up or given up.
  int depth = 0;          ///< Blocks so far, if they are limited.
  int taken_in_all = 0;
  std::vector<int> taken{};  ///< From the first kind on.

  auto operator<=>(const Left&) const = default;

  void pass_first() {
    taken_in_all -= taken[0];
    std::shift_left(taken.begin(), taken.end(), 1);
    taken.back() = 0;
    ++first;
  }
};

class StockLister {
 public:
  StockLister(const std::vector<BlockKind>& kinds, const TreeShape& shape) : kinds_(kinds), shape_(shape) {}

  CanonicalPolicy list(Pace& pace) {
    CanonicalPolicy policy;
    std::vector<const std::size_t*> targets;
    numbers_[{.taken = std::vector<int>(shape_.width)}];
    for (auto& [left, number] : numbers_) {
      number = policy.stocks.size();
      policy.stocks.push_back({steps_from(left, targets)});
      pace.spend_or_stop(500 * static_cast<double>(shape_.width + 1));
    }
    auto target = targets.begin();
    for (CanonicalPolicy::Stock& stock : policy.stocks) {
      for (CanonicalPolicy::Step& step : stock.steps) step.next = **target++;
    }
    return policy;
  }

 private:
  [[nodiscard]] bool is_used_up(const Left& left, std::size_t place) const {
    return left.taken[place] == std::ssize(kinds_[left.first + place].blocks);
  }

  const std::size_t* number_of(Left left) {
    while (left.first < kinds_.size() && is_used_up(left, 0)) left.pass_first();
    return &numbers_[left];
  }

  std::vector<CanonicalPolicy::Step> steps_from(const Left& left, std::vector<const std::size_t*>& targets) {
    std::vector<CanonicalPolicy::Step> steps;
    if (left.depth == shape_.depth) return steps;
    // Looking at an offer and declining it does as well as giving it up.
    if (!shape_.is_selection && left.first + shape_.width < kinds_.size()) {
      Left passed = left;
      passed.pass_first();
      steps.push_back({nullptr, nullptr, 0});
      targets.push_back(number_of(std::move(passed)));
    }
    for (std::size_t place = 0; place < shape_.width && left.first + place < kinds_.size(); ++place) {
      if (is_used_up(left, place)) continue;
      const BlockKind& kind = kinds_[left.first + place];
      Left after = left;
      ++after.taken[place];
      ++after.taken_in_all;
      after.depth += shape_.depth ? 1 : 0;
      targets.insert(targets.end(), kind.uses.size(), number_of(std::move(after)));
      for (const Canonical& use : kind.uses) steps.push_back({&use, &kind.blocks[left.taken[place]], 0});
    }
    return steps;
  }

  const std::vector<BlockKind>& kinds_;
  const TreeShape& shape_;
  std::map<Left, std::size_t> numbers_;
};

}  // namespace

std::size_t affordable_width(const std::vector<BlockKind>& kinds, std::int32_t last, TreeShape shape, double work) {
  std::vector<double> works;
  for (const BlockKind& kind : kinds) {
    works.push_back(1000);
    for (const Canonical& use : kind.uses) works.back() += work_of_use(use, last);
  }
  for (shape.width = 2; shape.width <= kinds.size(); ++shape.width) {
    double states = 0;
    double needed = 0;
    for (std::size_t first = 0; first < kinds.size(); ++first) {
      double stocks = shape.depth.value_or(1) * static_cast<double>(kinds[first].blocks.size());
      double each = works[first];
      for (std::size_t other = first + 1; other < std::min(first + shape.width, kinds.size()); ++other) {
        stocks *= static_cast<double>(kinds[other].blocks.size() + 1);
        each += 0.6 * works[other];
      }
      states += stocks * (last + 50);
      needed += stocks * each;
    }
    if (needed > work || states > most_tree_states) break;
  }
  return shape.width - 1;
}

CanonicalPolicy best_block_tree(const std::vector<BlockKind>& kinds, std::int32_t last, const TreeShape& shape,
                                Pace& pace) {
  CanonicalPolicy policy = StockLister(kinds, shape).list(pace);
  std::vector<double> offered(last + 1);
  for (auto stock = policy.stocks.rbegin(); stock != policy.stocks.rend(); ++stock) {
    stock->worths.assign(last + 1, 0);
    stock->chosen.assign(last + 1, 0);
    for (std::uint32_t k = 0; k < stock->steps.size(); ++k) {
      const auto& [use, draws, next] = stock->steps[k];
      if (use == nullptr) {
        stock->worths = policy.stocks[next].worths;
        continue;
      }
      use->worth_before(policy.stocks[next].worths, shape.is_selection, offered);
      pace.spend_or_stop(work_of_use(*use, last));
      for (std::int32_t room = 0; room <= last; ++room) {
        if (offered[room] <= stock->worths[room] * (1 + 1e-12)) continue;
        stock->worths[room] = offered[room];
        stock->chosen[room] = k;
      }
    }
  }
  return policy;
}

}  // namespace lecam::schemes
