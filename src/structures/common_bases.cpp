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

  /// Arcs lead from a member to the outsiders that could replace it in the first matroid, and from an outsider to the
  /// members that it could replace in the second. The heads of each circuit's arcs are stored once, as a bundle.
  struct ExchangeGraph {
    ExchangeGraph(const View& view, std::size_t items) : bundles(view.circuits[1].lists), bundles_from(items) {
      const auto& [first, second] = view.circuits;
      const auto offset = static_cast<int>(bundles.size());
      for (const Set& members : first.lists) {
        for (const int member : members) bundles_from[member].push_back(static_cast<int>(bundles.size()));
        bundles.emplace_back();
      }
      for (std::size_t k = 0; k < view.outsiders.size(); ++k) {
        if (first.list_of[k] != Circuits::none) bundles[offset + first.list_of[k]].push_back(view.outsiders[k]);
        if (second.list_of[k] != Circuits::none) bundles_from[view.outsiders[k]].push_back(second.list_of[k]);
      }
    }

    std::vector<Set> bundles;
    std::vector<std::vector<int>> bundles_from;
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
      if (view.circuits[0].list_of[k] == Circuits::none) reach(view.outsiders[k], -1, {0, 0});
    }
    const ExchangeGraph graph(view, state.size());
    std::vector<Length> bundle_length(graph.bundles.size(), far);
    for (; !queue.empty(); queue.pop_front()) {
      const int item = queue.front();
      queued[item] = false;
      std::size_t arcs = graph.bundles_from[item].size();
      for (const int bundle : graph.bundles_from[item]) {
        if (length[item] >= bundle_length[bundle]) continue;
        bundle_length[bundle] = length[item];
        for (const int other : graph.bundles[bundle]) reach(other, item, length[item]);
        arcs += graph.bundles[bundle].size();
      }
      pace.spend_or_stop(50 + 8 * static_cast<double>(arcs));
    }
    int last = -1;
    for (std::size_t k = 0; k < view.outsiders.size(); ++k) {
      if (view.circuits[1].list_of[k] == Circuits::none && length[view.outsiders[k]] < (last < 0 ? far : length[last]))
        last = view.outsiders[k];
    }
    for (int item = last; item >= 0; item = previous[item])
      state[item] = state[item] == Fate::in ? Fate::free : Fate::in;
    return last >= 0;
  }

  /// The least part for the `priced` matroid under which no exchange pays in either.
  static std::vector<std::int64_t> split(const Query& query, const View& view, int priced, const WholeWeights& weights,
                                         Pace& pace) {
    constexpr std::int64_t no_offer = INT64_MIN;
    const Circuits& own = view.circuits.at(priced);
    const Circuits& other = view.circuits.at(1 - priced);
    std::vector<std::int64_t> part(query.fates.size());
    for (bool rose = true; std::exchange(rose, false);) {
      const auto raise = [&](int item, std::int64_t least) {
        if (query.fates[item] != Fate::free || least <= part[item]) return;
        part[item] = least;
        rose = true;
      };
      std::vector<std::int64_t> highest(own.lists.size());
      for (std::size_t list = 0; list < own.lists.size(); ++list) {
        for (const int member : own.lists[list]) highest[list] = std::max(highest[list], part[member]);
      }
      std::vector<std::int64_t> best_offer(other.lists.size(), no_offer);
      for (std::size_t k = 0; k < view.outsiders.size(); ++k) {
        const int item = view.outsiders[k];
        raise(item, highest[own.list_of[k]]);
        best_offer[other.list_of[k]] = std::max(best_offer[other.list_of[k]], part[item] - weights.of[item]);
      }
      for (std::size_t list = 0; list < other.lists.size(); ++list) {
        if (best_offer[list] == no_offer) continue;
        for (const int member : other.lists[list]) raise(member, best_offer[list] + weights.of[member]);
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
      const auto rivals = [&](int side) -> const Set& {
        return view.circuits.at(side).lists.at(view.circuits.at(side).list_of[k]);
      };
      if (std::ranges::none_of(rivals(0), is_free) || std::ranges::none_of(rivals(1), is_free)) continue;
      std::swap(view.outsiders[usable], view.outsiders[k]);
      for (const int side : {0, 1}) {
        overlap.at(side) += rivals(side).size();
        std::swap(view.circuits.at(side).list_of[usable], view.circuits.at(side).list_of[k]);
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
