// A user's own family, known only through its oracle. Fates become weights too large to go against.
#include <algorithm>
#include <cmath>
#include <mutex>

#include "lecam/error.hpp"
#include "structures/families.hpp"

namespace lecam {
namespace {

class CustomSets : public Family {
 public:
  explicit CustomSets(const CustomFamily& custom) : custom_(custom) {}

  [[nodiscard]] std::optional<Lightest> lightest(const Query& query, Pace& pace) const override {
    pace.spend_or_stop(2e3 + 300 * static_cast<double>(query.fates.size()));
    std::vector<double> weights(query.weights.begin(), query.weights.end());
    double large = 0;
    for (const int item : items_with(Fate::free, query.fates)) large += 2 * std::abs(weights[item]);
    if (large == 0) large = 1;
    const Set forced = items_with(Fate::in, query.fates);
    for (const int item : forced) weights[item] = -large;
    for (const int item : items_with(Fate::out, query.fates)) weights[item] = large;

    const std::optional<Set> items = ask(weights);
    if (!items || !std::ranges::includes(*items, forced)) return std::nullopt;
    if (std::ranges::any_of(*items, [&](int item) { return query.fates[item] == Fate::out; })) return std::nullopt;
    const double rounding = 1e-15 * large * static_cast<double>((forced.size() + 1) * (items->size() + 1));
    return Lightest{*items, free_weight(query, *items) - rounding};
  }

  [[nodiscard]] std::string noun() const override { return "feasible set"; }
  [[nodiscard]] bool has_stages() const override { return false; }

 private:
  std::optional<Set> ask(const std::vector<double>& weights) const {
    const std::scoped_lock lock(one_at_a_time_);
    std::optional<Set> items = custom_.lightest(weights);
    if (!items || items->empty()) return items;
    std::ranges::sort(*items);
    if (items->front() < 0 || items->back() >= std::ssize(weights) ||
        std::ranges::adjacent_find(*items) != items->end()) {
      throw InputError("the custom family's oracle gave a position that is no item's, or gave one twice");
    }
    return items;
  }

  const CustomFamily& custom_;
  mutable std::mutex one_at_a_time_;
};

}  // namespace

std::unique_ptr<Family> custom_sets(const CustomFamily& custom) { return std::make_unique<CustomSets>(custom); }

}  // namespace lecam
