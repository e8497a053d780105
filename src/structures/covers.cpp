// Sets with at least a target profit.
//
// Method: the items in order of weight for their profit, with an exact table over the profit for those near the
// margin. The fractional cover bounds the weight, and its price for a unit of profit gives the stages' shifts.
// Cost: a sort, and a table of bounded size.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "probability/ruler.hpp"
#include "structures/families.hpp"

namespace lecam {
namespace {

constexpr std::int64_t most_table_rows = 4000;
constexpr std::ptrdiff_t near_the_margin = 24;
constexpr std::int64_t most_need = 20'000;

class Covers : public Family {
 public:
  explicit Covers(const Cover& cover) : stated_target_(cover.target_profit) {
    std::vector<Size> amounts(cover.profits.begin(), cover.profits.end());
    amounts.emplace_back(cover.target_profit);
    const Ruler ruler(amounts, cover.target_profit, Ruler::finest);
    target_ = ruler.ceil(cover.target_profit);
    for (const double profit : cover.profits) {
      profits_.push_back(std::min(ruler.floor(profit), target_));
      stated_total_ += profit;
    }
  }

  [[nodiscard]] std::optional<Lightest> lightest(const Query& query, Pace& pace) const override {
    Lightest found{.items = items_with(Fate::in, query.fates)};
    Ticks need = target_;
    for (const int item : found.items) need = std::max<Ticks>(0, need - profits_[item]);
    const Ticks free_need = need;
    Set order;
    for (const int item : items_with(Fate::free, query.fates)) {
      if (query.weights[item] < 0) {
        found.items.push_back(item);
        found.least += query.weights[item];
        need = std::max<Ticks>(0, need - profits_[item]);
      } else if (profits_[item] > 0) {
        order.push_back(item);
      }
    }
    const auto gain = [&](int item) { return static_cast<double>(std::min(profits_[item], need)); };
    std::vector<double> ratios(profits_.size());
    for (const int item : order) ratios[item] = need > 0 ? query.weights[item] / gain(item) : 0;
    std::ranges::sort(order, {}, [&](int item) { return std::pair(ratios[item], item); });
    pace.spend_or_stop(100 * static_cast<double>(profits_.size()));

    std::ptrdiff_t margin = 0;
    double price = 0;
    for (Ticks left = need; left > 0; left -= profits_[order[margin++]]) {
      if (margin == std::ssize(order)) return std::nullopt;
      price = ratios[order[margin]];
      found.least += price * static_cast<double>(std::min(profits_[order[margin]], left));
    }
    if (need > 0) complete(found.items, order, margin, need, query, pace);
    if (query.unit > 0) found.stages = stages_of(query, free_need, price / query.unit);
    return found;
  }

  [[nodiscard]] std::string noun() const override { return "cover"; }

  [[nodiscard]] std::string why_empty() const override {
    return fmt::format("all items together have a profit of {:.12g}, below the target of {}", stated_total_,
                       stated_target_);
  }

 private:
  /// Takes the items well before the margin, and the lightest cover of the rest from those near it.
  void complete(Set& taken, const Set& order, std::ptrdiff_t margin, Ticks need, const Query& query, Pace& pace) const {
    const std::ptrdiff_t first = std::max<std::ptrdiff_t>(0, margin - near_the_margin);
    for (std::ptrdiff_t k = 0; k < first; ++k) {
      taken.push_back(order[k]);
      need -= profits_[order[k]];
    }
    const std::span near =
        std::span(order).subspan(first, std::min(std::ssize(order), margin + near_the_margin) - first);
    const Ticks step = (need + most_table_rows - 1) / most_table_rows;
    const auto rows = static_cast<std::size_t>((need + step - 1) / step) + 1;
    const auto steps_of = [&](int item) {
      return static_cast<std::size_t>(std::min<Ticks>(profits_[item] / step, rows));
    };
    pace.spend_or_stop(2 * static_cast<double>(near.size() * rows));
    std::vector<double> least(rows, HUGE_VAL);
    least[0] = 0;
    std::vector<char> takes(near.size() * rows);
    for (std::size_t k = 0; k < near.size(); ++k) {
      const std::size_t steps = steps_of(near[k]);
      for (std::size_t row = rows - 1; row > 0; --row) {
        const double with = least[row - std::min(row, steps)] + query.weights[near[k]];
        takes[k * rows + row] = with < least[row] ? 1 : 0;
        least[row] = std::min(least[row], with);
      }
    }
    const Set greedy(order.begin() + first, order.begin() + margin);
    if (least.back() >= free_weight(query, greedy)) {
      taken.insert(taken.end(), greedy.begin(), greedy.end());
      return;
    }
    for (std::size_t k = near.size(), row = rows - 1; k-- > 0;) {
      if (takes[k * rows + row] == 0) continue;
      taken.push_back(near[k]);
      row -= std::min(row, steps_of(near[k]));
    }
  }

  /// `price` is in units for a tick of profit. Rounding always favours the chooser.
  [[nodiscard]] Stages stages_of(const Query& query, Ticks need, double price) const {
    price = std::min(price, 1e15 / static_cast<double>(need + 1));
    if (price > 30) price = std::round(price);  // whole profits then need no rounding
    const Ticks step = std::max<Ticks>(1, (need + most_need - 1) / most_need);
    Stages stages{.constant = static_cast<std::int64_t>(price * static_cast<double>(need)),
                  .need = static_cast<std::int64_t>((need + step - 1) / step)};
    for (const int item : items_with(Fate::free, query.fates)) {
      const Ticks profit = std::min(profits_[item], need);
      const auto shift = -static_cast<std::int64_t>(std::ceil(price * static_cast<double>(profit)));
      stages.options.push_back({{item, shift, static_cast<std::int64_t>((profit + step - 1) / step)}, {}});
    }
    return stages;
  }

  std::vector<Ticks> profits_;
  Ticks target_ = 0;
  double stated_target_;
  double stated_total_ = 0;
};

}  // namespace

std::unique_ptr<Family> covers(const Cover& cover) { return std::make_unique<Covers>(cover); }

}  // namespace lecam
