#include "schemes/exact_oracle.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "schemes/signature_key.hpp"

namespace lecam::schemes {
namespace {

constexpr int sets_to_try = 3;

class ExactSearch {
 public:
  ExactSearch(const Frontiers& frontiers, const Appraisal& appraisal, const HeavyCurve& curve, Leader& leader,
              Pace& pace)
      : frontiers_(frontiers),
        appraisal_(appraisal),
        items_(appraisal.items),
        curve_(curve),
        leader_(leader),
        pace_(pace) {
    for (double rise = 512; rise > 1e-3; rise /= 2) {
      if (appraisal.at_most(curve, most_weight_ - rise, pace) <= leader.cutoff()) most_weight_ -= rise;
    }
    bound_if_ruled_out_ = appraisal.at_most(curve, most_weight_, pace);
    states_.push_back({.key = Key(items_.light_cells.size())});
  }

  /// Returns whether every state was kept.
  bool run(const Fates& fates, ExactLimits limits) {
    bool whole = true;
    for (std::size_t place = 0; place < frontiers_.order().size(); ++place) {
      decide(place, fates[frontiers_.order()[place]]);
      if (states_.size() <= limits.states) continue;
      if (!limits.thins) return false;
      whole = false;
      for (std::size_t k = 1; 2 * k < states_.size(); ++k) states_[k] = std::move(states_[2 * k]);
      states_.resize((states_.size() + 1) / 2);
    }
    return whole;
  }

  /// Offers the sets of the best signatures, and returns the bound.
  double appraise(const Family& family) {
    std::vector<std::pair<double, int>> ranking;
    for (const State& state : states_) {
      const Rates rates = rates_in(items_, state.key);
      const double worth = appraisal_.worth(curve_, rates, pace_);
      bound_ = std::max(bound_, worth + appraisal_.error(rates));
      if (worth + appraisal_.error(rates) > leader_.value()) ranking.emplace_back(-worth, state.last_taken);
      ++leader_.signatures;
    }
    std::ranges::sort(ranking);
    for (int tried = 0; const auto& [rank, last_taken] : ranking) {
      Set set;
      for (int link = last_taken; link >= 0; link = taken_[link].before) set.push_back(taken_[link].item);
      std::ranges::sort(set);
      if (!family.contains(set, items_.laws.size(), pace_)) continue;
      leader_.consider(set, pace_);
      if (++tried == sets_to_try) break;
    }
    return bound_;
  }

 private:
  struct State {
    Key key;  ///< The signature, then the frontier's marks.
    double merit = 0;
    double weight = 0;
    int last_taken = -1;
  };

  struct Taken {
    int item;
    int before;
  };

  void decide(std::size_t place, Fate fate) {
    const int item = frontiers_.order()[place];
    const Key steps = items_.heavy[item] ? Key() : steps_of(items_, item);
    const double weight = appraisal_.weight_of(items_.rates_of({item}));
    const auto signature_length = std::ssize(items_.light_cells);
    std::vector<State> next;
    std::unordered_map<Key, std::size_t, KeyHash> known(2 * states_.size());
    for (const bool taken : {false, true}) {
      if (fate == (taken ? Fate::out : Fate::in)) continue;
      for (State state : states_) {
        pace_.spend_or_stop(250 + 10 * static_cast<double>(state.key.size()));
        Frontier frontier{{state.key.begin() + signature_length, state.key.end()}, state.merit};
        if (!frontiers_.decide(place, taken, frontier)) continue;
        state.weight += taken ? weight : 0;
        if (state.weight > most_weight_) {
          bound_ = bound_if_ruled_out_;
          continue;
        }
        if (taken) add_steps(steps, state.key);
        state.key.resize(signature_length);
        state.key.insert(state.key.end(), frontier.marks.begin(), frontier.marks.end());
        state.merit = frontier.merit;
        const auto [slot, is_new] = known.try_emplace(state.key, next.size());
        if (!is_new && next[slot->second].merit >= state.merit) continue;
        if (taken) taken_.push_back({item, std::exchange(state.last_taken, static_cast<int>(taken_.size()))});
        (is_new ? next.emplace_back() : next[slot->second]) = std::move(state);
      }
    }
    states_ = std::move(next);
  }

  const Frontiers& frontiers_;
  const Appraisal& appraisal_;
  const Discretised& items_;
  const HeavyCurve& curve_;
  Leader& leader_;
  Pace& pace_;
  double most_weight_ = 1024;
  double bound_if_ruled_out_;
  double bound_ = -HUGE_VAL;
  std::vector<State> states_;
  std::vector<Taken> taken_;
};

}  // namespace

std::optional<double> search_exactly(const Family& family, const Frontiers& frontiers, const Appraisal& appraisal,
                                     const Fates& fates, const HeavyCurve& curve, ExactLimits limits, Leader& leader,
                                     Pace& pace) {
  ExactSearch search(frontiers, appraisal, curve, leader, pace);
  const bool whole = search.run(fates, limits);
  if (!whole && !limits.thins) return std::nullopt;
  const double bound = search.appraise(family);
  return whole ? std::optional(bound) : std::nullopt;
}

}  // namespace lecam::schemes
