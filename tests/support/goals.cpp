#include "support/goals.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace lecam::test {
namespace {

double utility_at(const Utility& utility, double total) {
  const auto& points = utility.points;
  if (total <= points.front().first) return points.front().second;
  for (std::size_t k = 1; k < points.size(); ++k) {
    const auto [left, height] = points[k - 1];
    if (total <= points[k].first)
      return height + (points[k].second - height) * (total - left) / (points[k].first - left);
  }
  return points.back().second;
}

}  // namespace

Goal random_goal(Random& random, std::int64_t typical) {
  const double at = std::round(static_cast<double>(typical) * (0.5 + random.uniform()));
  const double width = 1 + static_cast<double>(typical) * random.uniform() / 2;
  switch (random.below(7)) {
    case 0:
      return Utility{{{at - width, 3}, {at, 2.5}, {at + width, -1}}};
    case 1:
      return Utility{{{at - width, 0}, {at, 1}, {at + width, 0.2 * between(random, 0, 1)}}};
    case 2:
      return Utility{{{at - width, 0.5}, {at, 0}, {at + width, 1}}};
    case 3:
      return Confidence{between(random, 1, 19) * 0.05 + 0.0013};
    default:
      return Deadline{at};
  }
}

double achieved_by(const Law& total, const Goal& goal) {
  double sum = 0;
  for (const auto& [steps, mass] : total) {
    const double size = steps >= never ? HUGE_VAL : static_cast<double>(steps);
    if (const auto* deadline = std::get_if<Deadline>(&goal)) sum += size <= deadline->time ? mass : 0;
    if (const auto* utility = std::get_if<Utility>(&goal)) sum += mass * utility_at(*utility, size);
    if (const auto* confidence = std::get_if<Confidence>(&goal)) {
      sum += mass;
      if (sum >= confidence->level) return size;
    }
  }
  return sum;
}

void expect_solved(const Result<Selection>& result, const Law& chosen, const std::vector<Law>& feasible,
                   const Goal& goal, double gap) {
  const double sign = std::holds_alternative<Confidence>(goal) ? -1 : 1;
  double best = -HUGE_VAL;
  for (const Law& total : feasible) best = std::max(best, sign * achieved_by(total, goal));
  if (std::isinf(best)) {
    EXPECT_EQ(result.status, Status::infeasible);
    return;
  }
  ASSERT_TRUE(result.solution) << result.reason;
  const double noise = 1e-10 * std::max(1.0, std::abs(best));
  EXPECT_LE(sign * result.value, sign * achieved_by(chosen, goal) + noise);
  EXPECT_GE(sign * result.bound, best - noise);
  EXPECT_LE(result.gap, gap + 1e-11);
}

}  // namespace lecam::test
