#include "structures/family.hpp"

#include <algorithm>
#include <cmath>

namespace lecam {

int Family::next_to_decide(const Fates& fates, const Set& lightest) const {
  const auto chosen = std::ranges::find_if(lightest, [&](int item) { return fates[item] == Fate::free; });
  if (chosen != lightest.end()) return *chosen;
  const auto other = std::ranges::find(fates, Fate::free);
  return other == fates.end() ? Option::nothing : static_cast<int>(other - fates.begin());
}

bool Family::contains(const Set& set, std::size_t items, Pace& pace) const {
  Fates fates(items, Fate::out);
  for (const int item : set) fates[item] = Fate::in;
  return lightest({std::vector<double>(items), fates}, pace).has_value();
}

Set items_with(Fate fate, const Fates& fates) {
  Set items;
  for (int item = 0; item < std::ssize(fates); ++item) {
    if (fates[item] == fate) items.push_back(item);
  }
  return items;
}

double free_weight(const Query& query, const Set& set) {
  double weight = 0;
  for (const int item : set) weight += query.fates[item] == Fate::free ? query.weights[item] : 0;
  return weight;
}

WholeWeights::WholeWeights(const Query& query) : of(query.weights.size()) {
  const Set free = items_with(Fate::free, query.fates);
  double total = 0;
  for (const int item : free) total += std::abs(query.weights[item]);
  if (total > 1e-250) step = std::ldexp(1.0, std::ilogb(total) - 54);
  for (const int item : free) of[item] = static_cast<std::int64_t>(std::floor(query.weights[item] / step));
}

double WholeWeights::least(const Query& query, const Set& lightest) const {
  std::int64_t sum = 0;
  for (const int item : lightest) sum += query.fates[item] == Fate::free ? of[item] : 0;
  return static_cast<double>(sum) * step;
}

}  // namespace lecam
