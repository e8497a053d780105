#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "lecam/lecam.hpp"
#include "support/brute_force.hpp"

namespace lecam::test {

/// Jobs of whole sizes whose ids are their positions: the optimum by recursion, and any policy's worth by its tree.
class TinyJobs {
 public:
  TinyJobs(Random& random, int count, int scale, bool selects)
      : selects_(selects), cancel_(random.below(2) == 0), capacity_(between(random, 4, 14) * scale) {
    for (int k = 0; k < count; ++k) {
      const std::size_t twist = selects ? 9 : random.below(9);
      Job job{std::to_string(k),
              {},
              twist == 0   ? Job::unlimited
              : twist == 1 ? 2
                           : 1,
              twist == 2 || twist == 3 ? "either" : ""};
      for (const auto& [size, prob] : random_law(random, twist == 0 ? 3 * scale : 0, 9 * scale)) {
        job.outcomes.push_back({static_cast<double>(size), 1.0 * between(random, selects ? -3 : 0, 20), prob});
      }
      if (twist >= 8 && k > 0 && random.below(4) == 0) job.outcomes = jobs_.back().outcomes;
      jobs_.push_back(job);
    }
  }

  [[nodiscard]] Result<Policy> solved(const Options& options) const {
    if (selects_) return solve(OnlineSelection{jobs_, capacity_, cancel_ ? Order::fixed : Order::free}, options);
    return solve(Knapsack{jobs_, capacity_, cancel_}, options);
  }

  [[nodiscard]] Result<Policy> solved_by(const Scheme& scheme, const Options& options) const {
    if (!selects_) return solve_poisson(Knapsack{jobs_, capacity_, cancel_}, scheme, options);
    return solve_poisson(OnlineSelection{jobs_, capacity_, cancel_ ? Order::fixed : Order::free}, scheme, options);
  }

  double best() { return best_from(std::vector<int>(jobs_.size()), capacity_); }
  [[nodiscard]] double worth_of(const Policy& policy, double stretch = 1) const {
    return follow(PolicyRun(policy), std::vector<int>(jobs_.size()), capacity_ * stretch);
  }

 private:
  [[nodiscard]] bool is_left(const std::vector<int>& started, std::size_t job) const {
    for (std::size_t k = 0; k < jobs_.size(); ++k) {
      if (!jobs_[job].group.empty() && jobs_[k].group == jobs_[job].group && started[k] > 0) return false;
      if (selects_ && cancel_ && k < job && started[k] == 0) return false;
    }
    return started[job] < jobs_[job].copies;
  }

  double best_with(const Job& job, double stop, const std::vector<int>& started, double room) {
    double worth = 0;
    for (const auto& [size, profit, prob] : job.outcomes) {
      const double used = std::min(size.mean(), stop);
      const double taken = used <= room ? (size.mean() <= stop ? profit : 0) + best_from(started, room - used) : 0;
      worth += prob * (selects_ ? std::max(taken, best_from(started, room)) : taken);
    }
    return worth;
  }

  double best_from(const std::vector<int>& started, double room) {
    if (const auto known = best_.find({started, room}); known != best_.end()) return known->second;
    double best = 0;
    for (std::size_t k = 0; k < jobs_.size(); ++k) {
      if (!is_left(started, k)) continue;
      std::vector<int> next = started;
      ++next[k];
      best = std::max(best, best_with(jobs_[k], HUGE_VAL, next, room));
      for (const Outcome& stop : jobs_[k].outcomes) {
        if (cancel_ && !selects_) best = std::max(best, best_with(jobs_[k], stop.size.mean(), next, room));
      }
    }
    return best_[{started, room}] = best;
  }

  [[nodiscard]] double follow(const PolicyRun& run, std::vector<int> started, double room) const {
    const std::optional<Advice> advice = run.next();
    if (!advice) return 0;
    const std::size_t job = std::stoul(advice->item);
    EXPECT_TRUE(is_left(started, job) && (cancel_ || !advice->cancel_at));
    ++started[job];
    double worth = 0;
    for (const auto& [random_size, profit, prob] : jobs_[job].outcomes) {
      const double size = random_size.mean();
      const bool earns = selects_ ? run.accepts(advice->item, size, profit) : size <= advice->cancel_at.value_or(size);
      const double used = earns ? size : advice->cancel_at.value_or(0);
      EXPECT_TRUE(used <= room || !selects_);
      if (used > room) continue;
      PolicyRun next = run;
      next.record({advice->item, selects_ ? size : used, earns || !selects_});
      worth += prob * ((earns ? profit : 0) + follow(next, started, room - used));
    }
    return worth;
  }

  bool selects_;
  bool cancel_;  ///< In selection, whether the order is fixed.
  double capacity_;
  std::vector<Job> jobs_;
  std::map<std::pair<std::vector<int>, double>, double> best_;
};

}  // namespace lecam::test
