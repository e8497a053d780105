#include "schemes/item_groups.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "probability/size_data.hpp"

namespace lecam::schemes {
namespace {

using adaptive::Rule;
using Points = std::vector<Point>;

constexpr int bisection_steps = 24;

/// A named law's mass between two of the rising `times` stands at its mean. Outcomes beyond the capacity are left out.
Points points_of(const adaptive::Task& task, int job, const std::vector<double>& times) {
  Points points;
  for (const auto& [size, profit, prob] : task.jobs[job].outcomes) {
    const detail::SizeData& data = size.data();
    for (std::size_t k = 0; k < data.values.size() && data.values[k] <= task.capacity; ++k) {
      points.push_back({data.values[k], prob * data.probs[k], profit});
    }
    double mass = 0;
    double mean = 0;
    double start = 0;
    for (std::size_t k = 0; data.law && k <= times.size(); ++k) {
      const double end = k < times.size() ? times[k] : task.capacity;
      const double more_mass = data.law->cdf(end) - mass;
      const double more_mean = data.law->partial_mean(end) - mean;
      if (more_mass > 1e-12)
        points.push_back({std::clamp(more_mean / more_mass, start, end), prob * more_mass, profit});
      mass += more_mass;
      mean += more_mean;
      start = end;
    }
  }
  return points;
}

double mass_of(const Points& points) {
  return std::accumulate(points.begin(), points.end(), 0.0,
                         [](double sum, const Point& point) { return sum + point.mass; });
}

/// The other outcomes take this size and earn nothing.
template <class Keeps>
Points keeping(const Points& points, const Keeps& keeps, double other_size) {
  Points kept;
  std::ranges::copy_if(points, std::back_inserter(kept), keeps);
  kept.push_back({other_size, 1 - mass_of(kept), 0});
  return kept;
}

class Staircases {
 public:
  Staircases(Points points, double epsilon) : points_(std::move(points)), epsilon_(epsilon) {
    std::erase_if(points_, [](const Point& point) { return point.profit <= 0; });
    for (const Point& point : points_) rows_[level(point.size)].insert(level(point.profit));
  }

  [[nodiscard]] std::vector<Points> all() const {
    // The least profit that is accepted at each size never falls as the size grows.
    std::vector<std::map<double, double>> stairs = {{}};
    for (const auto& [size, profits] : rows_) {
      std::vector<std::map<double, double>> longer;
      for (const auto& stair : stairs) {
        const double least = stair.empty() ? -HUGE_VAL : stair.rbegin()->second;
        // The lowest step that declines the same offers leaves the most choice to the later ones.
        longer.emplace_back(stair)[size] = least;
        for (auto profit = profits.lower_bound(least); profit != profits.end(); ++profit) {
          longer.emplace_back(stair)[size] = *profit + 1;
        }
      }
      if (static_cast<double>(longer.size()) > 20 / epsilon_) return below_lines();
      stairs = std::move(longer);
    }
    std::vector<Points> sets;
    for (const auto& stair : stairs) {
      sets.push_back(
          keeping(points_, [&](const Point& point) { return level(point.profit) >= stair.at(level(point.size)); }, 0));
    }
    return sets;
  }

 private:
  [[nodiscard]] double level(double amount) const {
    return std::floor(std::log(amount + 1e-300) / std::log1p(epsilon_ / 2));
  }

  [[nodiscard]] std::vector<Points> below_lines() const {
    const auto rate = [&](const Point& point) { return level(point.profit) - level(point.size); };
    std::set<double> rates = {HUGE_VAL};
    for (const Point& point : points_) rates.insert(rate(point));
    std::vector<Points> sets;
    for (const double least : rates)
      sets.push_back(keeping(points_, [&](const Point& point) { return rate(point) >= least; }, 0));
    return sets;
  }

  Points points_;
  double epsilon_;
  std::map<double, std::set<double>> rows_;  ///< The levels of profit at each level of size.
};

std::vector<Points> uses_of(const adaptive::Task& task, int job, double epsilon) {
  const bool is_named = std::ranges::any_of(task.jobs[job].outcomes,
                                            [](const Outcome& outcome) { return outcome.size.data().law != nullptr; });
  const std::vector<double> times =
      is_named || task.rule == Rule::cancel ? cancel_times(task, job, epsilon / 3) : std::vector<double>();
  const Points points = points_of(task, job, times);
  if (task.rule == Rule::select) return Staircases(points, epsilon).all();
  std::vector<Points> uses = {points};
  for (const double time : task.rule == Rule::cancel ? times : std::vector<double>()) {
    uses.push_back(keeping(points, [&](const Point& point) { return point.size <= time; }, time));
  }
  return uses;
}

}  // namespace

std::vector<double> cancel_times(const adaptive::Task& task, int job, double share) {
  const double whole = task.earned_by(job, task.capacity);
  std::vector<double> atoms;
  double end = 0;
  for (const Outcome& outcome : task.jobs[job].outcomes) {
    const detail::SizeData& data = outcome.size.data();
    atoms.insert(atoms.end(), data.values.begin(), std::ranges::upper_bound(data.values, task.capacity));
    if (data.law) end = std::max(end, std::min(task.capacity, data.mean + 1e3 * std::sqrt(data.variance)));
  }
  std::ranges::sort(atoms);
  std::vector<double> times;
  for (double reached = 0; whole > 0 && reached < whole * (1 - 1e-6);) {
    // The first profit counts however small it is, since a brief try may be repeated.
    const double next = times.empty() && end == 0 ? 1e-300 : std::min(reached + share * whole, whole * (1 - 1e-6));
    const auto atom =
        std::ranges::partition_point(atoms, [&](double time) { return task.earned_by(job, time) < next; });
    double high = atom == atoms.end() ? end : *atom;
    double low = times.empty() ? 0 : times.back();
    for (int step = 0; end > 0 && step < bisection_steps; ++step) {
      const double middle = std::midpoint(low, high);
      (task.earned_by(job, middle) < next ? low : high) = middle;
    }
    times.push_back(high);
    reached = std::max(next, task.earned_by(job, high));
  }
  return times;
}

Group group_of(const adaptive::Task& task, std::span<const int> jobs, const CanonicalGrid& grid, double epsilon) {
  Group group;
  std::set<std::vector<std::int64_t>> signatures;
  for (const int job : jobs) {
    const double profit_step = 1e-3 * epsilon * task.earned_by(job, task.capacity) + 1e-300;
    for (const Points& use : uses_of(task, job, epsilon)) {
      Canonical item = canonical(use, grid);
      std::vector<std::int64_t> key = item.signature(1e-6 * epsilon, profit_step);
      key.push_back(job);
      if (signatures.insert(std::move(key)).second) group.push_back(std::move(item));
    }
  }
  return group;
}

}  // namespace lecam::schemes
