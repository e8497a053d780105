#include "fleet/cheapest_mix.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "probability/ruler.hpp"

namespace lecam::fleet {
namespace {

constexpr double most_mix_work = 2e7;

class MixSearch {
 public:
  MixSearch(const Rulebook& rules, const std::vector<Demand>& demands) : rules_(rules), demands_(demands) {
    for (const Demand& demand : demands) {
      std::vector<int> types;
      for (int type = 0; type < std::ssize(rules.costs); ++type) {
        if (demand.supply[type] > 0) types.push_back(type);
      }
      std::ranges::stable_sort(types, std::greater(), [&](int type) { return demand.supply[type]; });
      largest_first_.push_back(types);
      std::ranges::stable_sort(types, {}, [&](int type) { return rules.costs[type] / demand.supply[type]; });
      cheapest_first_.push_back(types);
    }
  }

  double run() {
    std::vector<double> lacking;
    for (const Demand& demand : demands_) lacking.push_back(demand.amount * (1 - 1e-9));
    descend(0, rules_.most_bins, 0, lacking);
    return work_ <= most_mix_work ? best_ : rounded_up(with_fractions(0, rules_.most_bins, lacking));
  }

 private:
  [[nodiscard]] double rounded_up(double cost) const {
    const std::vector<Size> costs(rules_.costs.begin(), rules_.costs.end());
    const Ruler ruler(costs, cost + std::ranges::max(rules_.costs), 1e12);
    return ruler.exact() ? ruler.length(ruler.ceil_of_any(cost)) : cost;
  }

  /// Using the types from `first` on.
  double with_fractions(int first, int bins, const std::vector<double>& lacking) {
    work_ += static_cast<double>(lacking.size() * (rules_.costs.size() + 5));
    double most = 0;
    for (std::size_t d = 0; d < lacking.size(); ++d) {
      const std::vector<double>& supply = demands_[d].supply;
      double unmet = lacking[d];
      int left = bins;
      for (const int type : largest_first_[d]) {
        const int used = type < first ? 0 : std::min(left, rules_.counts[type]);
        unmet -= used * supply[type];
        left -= used;
      }
      if (unmet > 0) return HUGE_VAL;
      unmet = lacking[d];
      double cost = 0;
      for (const int type : cheapest_first_[d]) {
        const double used = type < first ? 0 : std::clamp<double>(unmet / supply[type], 0, rules_.counts[type]);
        unmet -= used * supply[type];
        cost += used * rules_.costs[type];
      }
      most = std::max(most, cost);
    }
    return most;
  }

  void descend(int type, int bins, double cost, const std::vector<double>& lacking) {
    if (work_ > most_mix_work || cost + with_fractions(type, bins, lacking) >= best_) return;
    if (std::ranges::all_of(lacking, [](double amount) { return amount <= 0; })) {
      best_ = cost;
      return;
    }
    double useful = 0;
    for (std::size_t d = 0; d < lacking.size(); ++d) {
      if (demands_[d].supply[type] > 0) useful = std::max(useful, std::ceil(lacking[d] / demands_[d].supply[type]));
    }
    std::vector<double> rest(lacking.size());
    for (int used = static_cast<int>(std::min<double>(useful, std::min(bins, rules_.counts[type]))); used >= 0;
         --used) {
      for (std::size_t d = 0; d < rest.size(); ++d) rest[d] = lacking[d] - used * demands_[d].supply[type];
      descend(type + 1, bins - used, cost + used * rules_.costs[type], rest);
    }
  }

  const Rulebook& rules_;
  const std::vector<Demand>& demands_;
  std::vector<std::vector<int>> largest_first_;  ///< By demand, the types that supply any of it.
  std::vector<std::vector<int>> cheapest_first_;
  double best_ = HUGE_VAL;
  double work_ = 0;
};

}  // namespace

double cheapest_mix(const Rulebook& rules, const std::vector<Demand>& demands) {
  return MixSearch(rules, demands).run();
}

}  // namespace lecam::fleet
