// What a Policy holds: a graph of stocks, each with an action for every range of rooms.
#pragma once

#include <cstdint>
#include <vector>

#include "adaptive/plan.hpp"
#include "adaptive/task.hpp"
#include "structures/names.hpp"

namespace lecam::adaptive {

struct Node {
  /// Each action holds from its room up to the next one's. The first holds for all lesser rooms too.
  std::vector<std::int64_t> rooms{};
  std::vector<Action> actions{};

  /// In selection, the profit still to come on entering this node: linear between rising knots.
  std::vector<std::int64_t> knots{};
  std::vector<double> worths{};

  [[nodiscard]] Action action(std::int64_t room) const;
  [[nodiscard]] double worth(std::int64_t room) const;
};

/// Node 0 is the start, if there is one, and no action leads back.
struct Decisions {
  double step = 1;     ///< The length of a cell.
  bool exact = false;  ///< If not, each size is rounded up to whole cells.
  std::vector<std::vector<int>> alike{};
  std::vector<Node> nodes{};
};

/// The evaluation and the follower must agree to the last bit, so both use these.
inline double between_knots(std::int64_t low, double at_low, std::int64_t high, double at_high, std::int64_t room) {
  return at_low + (at_high - at_low) * (static_cast<double>(room - low) / static_cast<double>(high - low));
}
inline bool pays_to_accept(double profit, double worth_after, double worth_before) {
  return profit + worth_after >= worth_before;
}

}  // namespace lecam::adaptive

namespace lecam::detail {

struct PolicyData {
  /// Throws InputError if the decisions do not fit the task.
  PolicyData(adaptive::Task stated, adaptive::Decisions planned);
  PolicyData(const PolicyData&) = delete;
  PolicyData& operator=(const PolicyData&) = delete;
  ~PolicyData() = default;

  adaptive::Task task;
  adaptive::Decisions decisions;
  double stated_capacity = task.capacity;  ///< Less than the task's if a scheme relaxed it.

  Names ids;
  std::vector<int> counted_as;        ///< By job: the first of its group, or itself.
  std::vector<int> alike_in;          ///< By job: its list in `decisions.alike`, or -1.
  std::vector<double> least_to_earn;  ///< By job: the least size with a profit.
  std::vector<int> by_least_to_earn;
};

}  // namespace lecam::detail
