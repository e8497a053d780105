// A knapsack or an online selection, checked and in one form.
#pragma once

#include <cstdint>
#include <vector>

#include "lecam/adaptive.hpp"

namespace lecam::adaptive {

/// What happens once an item is chosen.
enum class Rule : std::uint8_t { finish, cancel, select };

/// Draws that are counted together: a group's, or those of equal jobs.
struct Pool {
  std::vector<int> jobs;  ///< To choose from at each draw.
  std::int64_t draws = 1;
};

struct Task {
  /// Both throw InputError.
  explicit Task(const Knapsack& problem);
  explicit Task(const OnlineSelection& problem);

  /// The expected profit from the outcomes of at most this size.
  [[nodiscard]] double earned_by(int job, double size) const;

  /// E[min(size, limit)]
  [[nodiscard]] double time_until(int job, double limit) const;

  std::vector<Job> jobs;  ///< With probabilities that are positive and sum to 1.
  double capacity;
  Rule rule;
  bool fixed_order = false;

  // These leave out the jobs that can earn nothing, unless the order is fixed.
  std::vector<Pool> pools{};
  std::vector<int> endless{};             ///< Jobs with more copies than can ever be used.
  std::vector<std::vector<int>> alike{};  ///< Equal jobs, for which the first stands in its pool.

 private:
  void check_jobs();
  void form_pools();
};

}  // namespace lecam::adaptive
