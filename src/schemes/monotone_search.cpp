#include "schemes/monotone_search.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "schemes/multi_budget.hpp"

namespace lecam::schemes {
namespace {

constexpr std::size_t most_box_numbers = 40'000'000;
constexpr int descent_steps = 4;

class BoxSearch {
 public:
  BoxSearch(const Family& family, const Appraisal& appraisal, const Fates& fates, const HeavyCurve& curve,
            Leader& leader, Pace& pace)
      : appraisal_(appraisal),
        curve_(curve),
        leader_(leader),
        pace_(pace),
        count_(appraisal.items.light_cells.size()),
        oracle_(
            family, appraisal.items, fates, [this](const Set& set, const Tails& tails) { meet(set, tails); }, pace) {}

  double run() {
    Box all{Tails(count_), tails_of(appraisal_.items.rates_of(appraisal_.items.light))};
    oracle_.price(std::vector(count_, 1.0));
    for (int step = 0; step < descent_steps; ++step) oracle_.price(prices_at(best_tails_));
    for (std::size_t k = 0; k < count_; ++k) {
      std::vector<double> prices(count_);
      prices[k] = 1;
      oracle_.price(prices);
      all.low[k] = std::clamp(oracle_.halfspaces().back().least, 0.0, all.high[k]);
    }
    keep(std::move(all), HUGE_VAL);
    while (!boxes_.empty() && boxes_.begin()->first > std::max(leader_.cutoff(), settled_) &&
           boxes_.size() * (count_ + 8) < most_box_numbers) {
      auto top = boxes_.extract(boxes_.begin());
      try {
        visit(std::move(top.mapped()), top.key());
      } catch (const Overdue&) {
        return top.key();
      }
    }
    return std::max(settled_, boxes_.empty() ? -HUGE_VAL : boxes_.begin()->first);
  }

 private:
  struct Box {
    Tails low;
    Tails high;
  };

  [[nodiscard]] double worth(const Tails& tails) { return appraisal_.worth(curve_, rates_with(tails), pace_); }

  void meet(const Set& set, const Tails& tails) {
    const double by_signature = worth(tails);
    if (by_signature <= best_worth_) return;
    best_worth_ = by_signature;
    best_tails_ = tails;
    if (by_signature + appraisal_.error(rates_with(tails)) > leader_.value()) leader_.consider(set, pace_);
  }

  /// How fast the worth falls as each tail grows alone.
  std::vector<double> prices_at(const Tails& tails) {
    std::vector<double> prices = appraisal_.falls_by(curve_, rates_with(tails), pace_);
    std::adjacent_difference(prices.begin(), prices.end(), prices.begin());
    for (double& price : prices) price = std::max(price, 1e-12 * leader_.tolerance());
    return prices;
  }

  /// Returns false if no set is in the box.
  bool narrow(Box& box) {
    pace_.spend_or_stop(static_cast<double>(3 * count_ * oracle_.halfspaces().size()));
    for (std::size_t k = 1; k < count_; ++k) box.high[k] = std::min(box.high[k], box.high[k - 1]);
    for (const auto& [prices, least] : oracle_.halfspaces()) {
      const double spare =
          std::inner_product(prices.begin(), prices.end(), box.high.begin(), 0.0) * (1 + 1e-12) - least;
      if (spare < 0) return false;
      for (std::size_t k = 0; k < count_; ++k) {
        if (prices[k] * (box.high[k] - box.low[k]) > spare) box.low[k] = box.high[k] - spare / prices[k];
      }
    }
    for (std::size_t k = count_; k-- > 1;) box.low[k - 1] = std::max(box.low[k - 1], box.low[k]);
    return std::ranges::equal(box.low, box.high, std::less_equal());
  }

  void keep(Box box, double known_bound) {
    if (!narrow(box)) return;
    ++leader_.signatures;
    const double bound = std::min(known_bound, worth(box.low) + appraisal_.error(rates_with(box.low)));
    if (bound <= leader_.cutoff()) {
      settled_ = std::max(settled_, bound);
    } else {
      boxes_.emplace(bound, std::move(box));
    }
  }

  /// Where the box's diagonal first meets all halfspaces.
  [[nodiscard]] Tails first_plausible(const Box& box) const {
    double share = 0;
    for (const auto& [prices, least] : oracle_.halfspaces()) {
      const double low = std::inner_product(prices.begin(), prices.end(), box.low.begin(), 0.0);
      const double high = std::inner_product(prices.begin(), prices.end(), box.high.begin(), 0.0);
      if (low < least) share = std::max(share, high > least ? (least - low) / (high - low) : 1);
    }
    Tails tails;
    for (std::size_t k = 0; k < count_; ++k) tails.push_back(std::lerp(box.low[k], box.high[k], share));
    return tails;
  }

  void visit(Box box, double bound) {
    const Tails plausible = first_plausible(box);
    const std::vector<double> prices = prices_at(plausible);
    // By this share the budgets may grow, for a sixteenth of the tolerance.
    const double slack = std::min(
        0.05, leader_.tolerance() / 16 / std::inner_product(prices.begin(), prices.end(), box.high.begin(), 1e-300));
    if (worth(box.low) - worth(box.high) <= leader_.tolerance() / 8) {
      const std::size_t most_branches = 200 + 3 * appraisal_.items.light.size();
      if (oracle_.find(box.high, slack, most_branches) != MultiBudget::Reply::refused)
        settled_ = std::max(settled_, bound);
      return;
    }
    if (const double before = pace_.spent(); oracle_work_ < before / 2) {
      oracle_.mix(plausible, slack);
      oracle_work_ += pace_.spent() - before;
    }
    const std::vector<double> low_prices = prices_at(box.low);
    std::size_t widest = 0;
    const auto effect = [&](std::size_t k) { return (prices[k] + low_prices[k]) * (box.high[k] - box.low[k]); };
    for (std::size_t k = 1; k < count_; ++k) widest = effect(k) > effect(widest) ? k : widest;
    Box upper = box;
    box.high[widest] = upper.low[widest] = std::midpoint(box.low[widest], box.high[widest]);
    keep(std::move(box), bound);
    keep(std::move(upper), bound);
  }

  const Appraisal& appraisal_;
  const HeavyCurve& curve_;
  Leader& leader_;
  Pace& pace_;
  std::size_t count_;
  MultiBudget oracle_;
  std::multimap<double, Box, std::greater<>> boxes_;
  double settled_ = -HUGE_VAL;
  double best_worth_ = -HUGE_VAL;
  Tails best_tails_;
  double oracle_work_ = pace_.spent() / 2;
};

}  // namespace

double search_monotonely(const Family& family, const Appraisal& appraisal, const Fates& fates, const HeavyCurve& curve,
                         Leader& leader, Pace& pace) {
  if (!appraisal.items.light_cells.empty()) return BoxSearch(family, appraisal, fates, curve, leader, pace).run();
  // Every light set has the empty signature.
  ++leader.signatures;
  std::optional<Lightest> lightest = family.lightest({appraisal.weights, fates}, pace);
  std::ranges::sort(lightest.value().items);
  leader.consider(lightest.value().items, pace);
  return appraisal.worth(curve, {}, pace) + appraisal.error({});
}

}  // namespace lecam::schemes
