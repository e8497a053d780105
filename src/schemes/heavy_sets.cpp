#include "schemes/heavy_sets.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

namespace lecam::schemes {
namespace {

class HeavySets {
 public:
  HeavySets(const Family& family, const Appraisal& appraisal, const LightSearch& search_light, Leader& leader,
            Pace& pace)
      : family_(family),
        appraisal_(appraisal),
        search_light_(search_light),
        leader_(leader),
        pace_(pace),
        fates_(appraisal.weights.size()) {}

  double run() {
    descend(std::make_shared<const HeavyCurve>(appraisal_.no_heavy_items()), false);
    while (!trail_.empty()) {
      const Choice choice = trail_.back();
      if (fates_[choice.item] == Fate::in) {
        fates_[choice.item] = Fate::out;
        descend(choice.curve_without, choice.searched_without);
      } else {
        fates_[choice.item] = Fate::free;
        trail_.pop_back();
      }
    }
    return bound_;
  }

 private:
  using Curve = std::shared_ptr<const HeavyCurve>;

  struct Choice {
    int item;
    Curve curve_without;
    bool searched_without;  ///< Whether the heavy set before this choice has had its light search.
  };

  [[nodiscard]] bool is_open(int item) const { return appraisal_.items.heavy[item] && fates_[item] == Fate::free; }

  void take(int item, Curve& curve, bool searched) {
    trail_.push_back({item, curve, searched});
    fates_[item] = Fate::in;
    curve = std::make_shared<const HeavyCurve>(appraisal_.with(*curve, item, pace_));
  }

  bool is_cut_off(const HeavyCurve& curve, double weight) {
    const double bound = appraisal_.at_most(curve, weight, pace_);
    if (bound > std::max(leader_.cutoff(), bound_)) return false;
    bound_ = std::max(bound_, bound);
    return true;
  }

  /// Takes heavy items, those of the lightest set first, until no set is left that is worth a visit.
  void descend(Curve curve, bool searched) {
    while (const std::optional<Lightest> lightest = family_.lightest({appraisal_.weights, fates_}, pace_)) {
      double weight = lightest->least * (1 - 1e-13);
      if (is_cut_off(*curve, std::max(weight, 0.0))) return;
      for (const int item : lightest->items) {
        if (!is_open(item)) continue;
        take(item, curve, std::exchange(searched, false));
        weight -= appraisal_.weights[item];
        if (is_cut_off(*curve, std::max(weight, 0.0))) return;
      }
      if (!searched) search_this(*curve);
      int item = 0;
      while (item < std::ssize(fates_) && !is_open(item)) ++item;
      if (item == std::ssize(fates_)) return;
      take(item, curve, true);
      searched = false;
    }
  }

  void search_this(const HeavyCurve& curve) {
    Fates fates = fates_;
    for (int item = 0; item < std::ssize(fates); ++item) fates[item] = is_open(item) ? Fate::out : fates[item];
    pace_.spend_or_stop(3.0 * static_cast<double>(fates.size()));
    const double bound = appraisal_.items.light.empty()
                             ? settle_heavy_set(items_with(Fate::in, fates), curve, appraisal_, leader_, pace_)
                             : search_light_(fates, curve);
    bound_ = std::max(bound_, bound);
  }

  const Family& family_;
  const Appraisal& appraisal_;
  const LightSearch& search_light_;
  Leader& leader_;
  Pace& pace_;
  Fates fates_;
  std::vector<Choice> trail_;
  double bound_ = -HUGE_VAL;
};

}  // namespace

double enumerate_heavy_sets(const Family& family, const Appraisal& appraisal, const LightSearch& search_light,
                            Leader& leader, Pace& pace) {
  return HeavySets(family, appraisal, search_light, leader, pace).run();
}

double settle_heavy_set(const Set& set, const HeavyCurve& curve, const Appraisal& appraisal, Leader& leader,
                        Pace& pace) {
  ++leader.signatures;
  const double worth = appraisal.worth(curve, {}, pace);
  const double bound = worth + appraisal.error({});
  if (worth > leader.value() || bound > leader.cutoff()) leader.consider(set, pace);
  return bound > leader.cutoff() ? std::min(bound, leader.bound_on(set, pace)) : bound;
}

}  // namespace lecam::schemes
