#include "utility/set_search.hpp"

#include <algorithm>
#include <map>

#include "probability/size_data.hpp"
#include "search/batch.hpp"
#include "utility/set_branch.hpp"
#include "utility/set_heuristics.hpp"

namespace lecam::utility {
namespace {

constexpr std::size_t most_tree_bytes = 1'000'000'000;
constexpr double exchange_budget = 2e8;

class SetTree {
 public:
  SetTree(const SetInstance& instance, const Explorer& explorer, Standing& standing, Pace& pace)
      : instance_(instance), explorer_(explorer), standing_(standing), pace_(pace) {
    open({Fates(instance.sizes.size()), standing.bound()});
  }

  /// Returns whether there is more to do.
  bool step() {
    std::vector<const Branch*> batch;
    auto end = open_.begin();
    for (; end != open_.end() && batch.size() < batch_size_ && end->second.bound > standing_.cutoff(); ++end) {
      batch.push_back(&end->second);
    }
    std::vector<Explored> explored(batch.size());
    const double before = pace_.spent();
    const int threads_each = std::max(1, thread_count(instance_.threads) / std::max(1, static_cast<int>(batch.size())));
    run_batch(batch.size(), instance_.threads, instance_.watch, pace_, [&](std::size_t k, Pace& own) {
      explored[k] = explorer_.explore(*batch[k], {threads_each, instance_.watch, own});
    });
    // Enough to be worth starting threads for, and few enough to lose little at the time limit.
    batch_size_ = static_cast<std::size_t>(
                      std::clamp(4e7 * static_cast<double>(batch.size()) / (pace_.spent() - before), 2.0, 64.0)) /
                  2 * 2;
    open_.erase(open_.begin(), end);
    if (opened_ == 1 && !explored.empty()) standing_.prove(explored[0].whole);
    for (Explored& one : explored) {
      if (one.candidate) standing_.offer(one.candidate->first, one.candidate->second);
      set_aside_ = std::max(set_aside_, one.set_aside);
      for (Branch& child : one.children) open(std::move(child));
    }
    const double highest = open_.empty() ? -HUGE_VAL : open_.begin()->second.bound;
    standing_.prove(std::max(set_aside_, highest));
    standing_.out_of_memory |= open_.size() * (instance_.sizes.size() + 150) > most_tree_bytes;
    return highest > standing_.cutoff() && !standing_.closed() && !standing_.out_of_memory;
  }

 private:
  /// Among equal bounds the newest comes first, which reaches whole sets soonest.
  void open(Branch branch) { open_.emplace(std::pair(branch.bound, ++opened_), std::move(branch)); }

  const SetInstance& instance_;
  const Explorer& explorer_;
  Standing& standing_;
  Pace& pace_;
  std::map<std::pair<double, std::int64_t>, Branch, std::greater<>> open_;
  std::int64_t opened_ = 0;
  std::size_t batch_size_ = 2;
  double set_aside_ = -HUGE_VAL;
};

/// Returns whether a finer grid might do better.
bool search_on(const SetModel& model, const SetInstance& instance, Standing& standing, double budget, Pace& pace) {
  const double last_work = pace.spent() + budget;
  const std::vector<double> weights = follow_margins(instance, model, standing, pace);
  try_exchanges(instance, weights, standing, exchange_budget / 4, pace);
  const Explorer explorer(instance, model, weights, standing);
  SetTree tree(instance, explorer, standing, pace);
  if (standing.closed() || !tree.step()) return false;
  try_exchanges(instance, weights, standing, exchange_budget, pace);
  standing.sharpen(pace);
  while (tree.step()) {
    if (pace.spent() > last_work) return true;
  }
  return false;
}

}  // namespace

void search_sets(const SetInstance& instance, Standing& standing, Pace& pace) {
  try {
    sweep_weights(instance, standing, pace);
    // Continuous laws cost the square of the grid's fineness, so a coarse grid gets the first try.
    const bool has_coarse_try = std::ranges::any_of(instance.sizes, is_continuous);
    if (!standing.closed() &&
        search_on(SetModel(instance, standing, 1, pace), instance, standing, has_coarse_try ? 4e9 : HUGE_VAL, pace)) {
      search_on(SetModel(instance, standing, 4, pace), instance, standing, HUGE_VAL, pace);
    }
  } catch (const Overdue&) {  // NOLINT(bugprone-empty-catch): the standing holds all that was found and proved
  }
}

}  // namespace lecam::utility
