#include "utility/payoff.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "lecam/error.hpp"
#include "text/amounts.hpp"

namespace lecam::utility {
namespace {

using Point = std::pair<double, double>;

double interpolate(const std::vector<Point>& points, double x) {
  const auto next = std::ranges::upper_bound(points, x, {}, &Point::first);
  if (next == points.begin()) return next->second;
  const auto [left, height] = next[-1];
  return next == points.end() ? height : std::lerp(height, next->second, (x - left) / (next->first - left));
}

std::vector<Point> from_zero(const std::vector<Point>& points) {
  std::vector<Point> kept = {{0, interpolate(points, 0)}};
  std::ranges::copy_if(points, std::back_inserter(kept), [](const Point& point) { return point.first > 0; });
  while (kept.size() > 1 && kept.back().second == kept[kept.size() - 2].second) kept.pop_back();
  return kept;
}

void validate_points(const std::vector<Point>& points) {
  if (points.empty()) throw InputError("the utility has no points");
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (!(std::abs(points[k].first) <= 1e300 && std::abs(points[k].second) <= 1e100)) {
      throw InputError(fmt::format("point {} of the utility must be two finite numbers", k + 1));
    }
    if (k > 0 && points[k].first <= points[k - 1].first) {
      throw InputError(fmt::format("the utility's totals must rise, but point {} is at {} after {}", k + 1,
                                   points[k].first, points[k - 1].first));
    }
  }
}

}  // namespace

void validate(const Goal& goal) {
  if (const auto* utility = std::get_if<Utility>(&goal)) validate_points(utility->points);
  if (const auto* deadline = std::get_if<Deadline>(&goal)) require_amount(deadline->time, "the deadline");
  if (const auto* confidence = std::get_if<Confidence>(&goal);
      confidence && !(confidence->level >= 1e-9 && confidence->level <= 1 - 1e-9)) {
    throw InputError(
        fmt::format("the confidence must be strictly between 0 and 1 (0.95 is 95%), not {}", confidence->level));
  }
}

Payoff::Payoff(Points points, double past)
    : points_(std::move(points)),
      past_(past),
      top_(std::max(past, std::ranges::max(points_, {}, &Point::second).second)),
      bottom_(std::min(past, std::ranges::min(points_, {}, &Point::second).second)) {}

Payoff::Payoff(const Deadline& deadline)
    : Payoff(deadline.time > 0 ? Points{{0, 1}, {deadline.time, 1}} : Points{{0, 1}}, 0) {}

Payoff::Payoff(const Utility& utility) : Payoff(from_zero(utility.points), utility.points.back().second) {}

Payoff Payoff::of(const Goal& goal) {
  const auto* deadline = std::get_if<Deadline>(&goal);
  return deadline != nullptr ? Payoff(*deadline) : Payoff(std::get<Utility>(goal));
}

double Payoff::plateau() const {
  return std::ranges::find_if(points_, [&](const Point& point) { return point.second != points_[0].second; })[-1].first;
}

bool Payoff::falls() const { return std::ranges::is_sorted(points_, std::greater(), &Point::second); }

double Payoff::within(double total) const { return interpolate(points_, total); }

double Payoff::average(double from, double to) const {
  if (from > horizon()) return past_;
  if (to <= from) return within(from);
  double area = past_ * std::max(0.0, to - horizon());
  double left = from;
  for (auto next = std::ranges::upper_bound(points_, from, {}, &Point::first); next != points_.end() && left < to;
       ++next) {
    const double right = std::min(to, next->first);
    area += (right - left) * (within(left) + within(right)) / 2;
    left = right;
  }
  return std::clamp(area / (to - from), bottom_, top_);
}

double Payoff::most(double from, double to) const {
  double highest = std::max(within(from), within(to));
  for (auto next = std::ranges::upper_bound(points_, from, {}, &Point::first);
       next != points_.end() && next->first < to; ++next) {
    highest = std::max(highest, next->second);
  }
  return highest;
}

Payoff Payoff::envelope() const {
  Points reversed = {points_.back()};
  for (std::size_t k = points_.size() - 1; k > 0; --k) {
    const auto [left, height] = points_[k - 1];
    const auto [right, lower] = points_[k];
    const double level = reversed.back().second;
    if (height > level && lower < level) {
      const double crossing = std::lerp(left, right, (height - level) / (height - lower));
      if (crossing > left && crossing < right) reversed.emplace_back(crossing, level);
    }
    reversed.emplace_back(left, std::max(level, height));
  }
  return {Points(reversed.rbegin(), reversed.rend()), past_};
}

std::pair<Payoff, Payoff> Payoff::as_difference() const {
  Points falls = points_;
  Points rises = points_;
  rises.back().second = 0;
  for (std::size_t k = points_.size() - 1; k > 0; --k) {
    rises[k - 1].second = rises[k].second + std::max(0.0, points_[k].second - points_[k - 1].second);
    falls[k - 1].second += rises[k - 1].second;
  }
  return {Payoff(falls, past_), Payoff(rises, 0)};
}

double Payoff::chernoff_scale(double tilt) const {
  double scale = -HUGE_VAL;
  const auto include = [&](double x) {
    if (within(x) > past_) scale = std::max(scale, std::log(within(x) - past_) + tilt * x);
  };
  for (std::size_t k = 0; k < points_.size(); ++k) {
    include(points_[k].first);
    if (k == 0 || points_[k].second >= points_[k - 1].second) continue;
    // On a falling line the product peaks 1 / tilt before the line meets `past`.
    const double slope = (points_[k - 1].second - points_[k].second) / (points_[k].first - points_[k - 1].first);
    const double peak = points_[k].first + (points_[k].second - past_) / slope - 1 / tilt;
    if (peak > points_[k - 1].first && peak <= points_[k].first) {
      scale = std::max(scale, std::log(slope / tilt) + tilt * peak);
    }
  }
  return scale;
}

}  // namespace lecam::utility
