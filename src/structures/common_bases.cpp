// The common bases of two matroids.
//
// Method: shortest augmenting paths in the exchange graph. The weights then split into two parts, each of which makes
// the set a lightest base of one matroid. Stages come from one matroid, and the other's part becomes their shifts.
// Cost: for each member of the base, both matroids' circuits and a run of Bellman and Ford's algorithm.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <utility>

#include "structures/families.hpp"

namespace lecam {
namespace {

class CommonBases : public Family {
 public:
  CommonBases(std::unique_ptr<Independence> first, std::unique_ptr<Independence> second, std::size_t items)
      : matroids_{std::move(first), std::move(second)} {
    Pace unhurried = Pace::unhurried();
    ranks_ = {matroids_[0]->rank(items, unhurried), matroids_[1]->rank(items, unhurried)};
  }

  [[nodiscard]] std::optional<Lightest> lightest(const Query& query, Pace& pace) const override {
    const Set forced = items_with(Fate::in, query.fates);
    if (ranks_[0] != ranks_[1] || matroids_[0]->greedy(forced, pace) != forced ||
        matroids_[1]->greedy(forced, pace) != forced) {
      return std::nullopt;
    }
    const WholeWeights weights(query);
    Fates state = with_easy_start(query, weights, pace);
    for (auto size = items_with(Fate::in, state).size(); size < ranks_[0]; ++size) {
      if (!augment(state, view_of(state, pace), query.fates, weights, pace)) return std::nullopt;
    }
    Lightest found{.items = items_with(Fate::in, state)};
    found.least = weights.least(query, found.items);
    if (query.unit > 0) found.stages = stages_of(query, view_of(state, pace), weights, pace);
    return found;
  }

  [[nodiscard]] std::string noun() const override { return "common base"; }

  [[nodiscard]] std::string why_empty() const override {
    if (ranks_[0] != ranks_[1])
      return fmt::format("the matroids have the ranks {} and {}, and so no common base", ranks_[0], ranks_[1]);
    return fmt::format("no {} items are independent in both matroids", ranks_[0]);
  }

 private:
  struct View {
    Set members;
    Set outsiders;
    std::array<Circuits, 2> circuits;
  };

  [[nodiscard]] View view_of(const Fates& state, Pace& pace) const {
    View view{items_with(Fate::in, state), items_with(Fate::free, state), {}};
    for (const int side : {0, 1})
      view.circuits.at(side) = matroids_.at(side)->circuits(view.members, view.outsiders, pace);
    return view;
  }

  /// What one matroid's greedy algorithm takes is the lightest set of its size for as long as the other allows it.
  [[nodiscard]] Fates with_easy_start(const Query& query, const WholeWeights& weights, Pace& pace) const {
    Set order = items_with(Fate::in, query.fates);
    Set free = items_with(Fate::free, query.fates);
    std::ranges::sort(free, {}, [&](int item) { return std::pair(weights.of[item], item); });
    order.insert(order.end(), free.begin(), free.end());
    Set longest;
    for (const int side : {0, 1}) {
      Set taken = matroids_.at(side)->greedy(order, pace);
      taken.erase(std::ranges::mismatch(taken, matroids_.at(1 - side)->greedy(taken, pace)).in1, taken.end());
      if (taken.size() > longest.size()) longest = std::move(taken);
    }
    Fates state = query.fates;
    for (const int item : longest) state[item] = Fate::in;
    return state;
  }

  static bool augment(Fates& state, const View& view, const Fates& fates, const WholeWeights& weights, Pace& pace) {
    using Length = std::pair<std::int64_t, int>;  // among equally light paths, only a shortest one is safe
    constexpr Length far = {INT64_MAX, 0};
    std::vector<Set> next(state.size());
    std::vector<Length> length(state.size(), far);
    std::vector<int> previous(state.size(), -1);
    std::vector<bool> queued(state.size());
    std::deque<int> queue;
    const auto reach = [&](int item, int from, Length so_far) {
      const Length further = {so_far.first + (state[item] == Fate::in ? -1 : 1) * weights.of[item], so_far.second + 1};
      if (fates[item] != Fate::free || further >= length[item]) return;
      length[item] = further;
      previous[item] = from;
      if (!queued[item]) queue.push_back(item);
      queued[item] = true;
    };
    for (std::size_t k = 0; k < view.outsiders.size(); ++k) {
      const int item = view.outsiders[k];
      if (!view.circuits[0][k]) reach(item, -1, {0, 0});
      for (const int member : view.circuits[0][k].value_or(Set{})) next[member].push_back(item);
      next[item] = view.circuits[1][k].value_or(Set{});
    }
    for (; !queue.empty(); queue.pop_front()) {
      const int item = queue.front();
      queued[item] = false;
      for (const int other : next[item]) reach(other, item, length[item]);
      pace.spend_or_stop(50 + 8 * static_cast<double>(next[item].size()));
    }
    int last = -1;
    for (std::size_t k = 0; k < view.outsiders.size(); ++k) {
      if (!view.circuits[1][k] && length[view.outsiders[k]] < (last < 0 ? far : length[last])) last = view.outsiders[k];
    }
    for (int item = last; item >= 0; item = previous[item])
      state[item] = state[item] == Fate::in ? Fate::free : Fate::in;
    return last >= 0;
  }

  /// The least part for the `priced` matroid under which no exchange pays in either.
  static std::vector<std::int64_t> split(const Query& query, const View& view, int priced, const WholeWeights& weights,
                                         Pace& pace) {
    std::vector<std::int64_t> part(query.fates.size());
    for (bool rose = true; std::exchange(rose, false);) {
      const auto raise = [&](int item, std::int64_t least) {
        if (query.fates[item] != Fate::free || least <= part[item]) return;
        part[item] = least;
        rose = true;
      };
      for (std::size_t k = 0; k < view.outsiders.size(); ++k) {
        const int item = view.outsiders[k];
        for (const int member : *view.circuits.at(priced)[k]) raise(item, part[member]);
        for (const int member : *view.circuits.at(1 - priced)[k])
          raise(member, part[item] - weights.of[item] + weights.of[member]);
      }
      pace.spend_or_stop(50 * static_cast<double>(view.outsiders.size()));
    }
    return part;
  }

  [[nodiscard]] Stages stages_of(const Query& query, View view, const WholeWeights& weights, Pace& pace) const {
    const auto is_free = [&](int item) { return query.fates[item] == Fate::free; };
    std::array<std::size_t, 2> overlap{};
    std::size_t usable = 0;
    for (std::size_t k = 0; k < view.outsiders.size(); ++k) {
      if (std::ranges::none_of(*view.circuits[0][k], is_free) || std::ranges::none_of(*view.circuits[1][k], is_free))
        continue;
      std::swap(view.outsiders[usable], view.outsiders[k]);
      for (const int side : {0, 1}) {
        overlap.at(side) += view.circuits.at(side)[k]->size();
        std::swap(view.circuits.at(side)[usable], view.circuits.at(side)[k]);
      }
      ++usable;
    }
    view.outsiders.resize(usable);
    // The fewer stages an item appears in, the less they relax.
    const int staged = overlap[0] <= overlap[1] ? 0 : 1;
    const std::vector<std::int64_t> part = split(query, view, 1 - staged, weights, pace);
    std::vector<double> rest(query.weights.begin(), query.weights.end());
    std::vector<std::int64_t> prices(part.size());
    for (std::size_t item = 0; item < part.size(); ++item) {
      rest[item] -= static_cast<double>(part[item]) * weights.step;
      prices[item] = std::llround(static_cast<double>(part[item]) * weights.step / query.unit);  // keeps their order
    }
    Stages stages = matroids_.at(staged)->stages({rest, query.fates, query.unit},
                                                 {view.members, view.outsiders, view.circuits.at(staged)});
    for (std::vector<Option>& stage : stages.options) {
      for (Option& option : stage) option.shift -= option.item == Option::nothing ? 0 : prices[option.item];
    }
    for (const int member : view.members) stages.constant += prices[member];
    return stages;
  }

  std::array<std::unique_ptr<Independence>, 2> matroids_;
  std::array<std::size_t, 2> ranks_{};
};

}  // namespace

std::unique_ptr<Family> common_bases(std::unique_ptr<Independence> first, std::unique_ptr<Independence> second,
                                     std::size_t items) {
  return std::make_unique<CommonBases>(std::move(first), std::move(second), items);
}

}  // namespace lecam
