#include "pages/total_shape.hpp"

#include <algorithm>
#include <cmath>

#include "probability/total_law.hpp"
#include "utility/worth.hpp"

namespace lecam::pages {
namespace {

std::vector<Point> steps_of(const TotalLaw& law, const TotalLaw::Side& side) {
  std::vector<Point> steps;
  double mass = 0;
  for (const Atom& atom : side.atoms) {
    steps.push_back({law.ruler().length(atom.ticks) + (side.blur_from + side.blur_to) / 2, mass += atom.mass});
  }
  return steps;
}

double total_at(const std::vector<Point>& steps, double level) {
  const auto found = std::ranges::partition_point(steps, [&](Point step) { return step[1] < level - 1e-12; });
  return found == steps.end() ? HUGE_VAL : (*found)[0];
}

/// How much later the later law is, at its median.
double lag_of(const TotalLaw& law) {
  const std::vector<Point> late = steps_of(law, law.late());
  if (law.exact() || late.empty()) return 0;
  const double level = late.back()[1] / 2;
  const double lag = total_at(late, level) - total_at(steps_of(law, law.early()), level);
  return std::isfinite(lag) ? lag : 0;
}

}  // namespace

TotalShape::TotalShape(std::span<const Size> sizes, double shown, double work) {
  Moments total;
  for (const Size& size : sizes) {
    total += moments_of(size);
    mean_ += size.mean();
  }
  const double finite = std::exp(-total.never);
  if (finite < 1e-9) return;
  Pace pace([work](double spent) { return spent < work / 4; });
  const double far = utility::total_quantile(sizes, 0.9995 * finite, 0.05, pace).upper;
  TotalLaw law(sizes, std::min(1.1 * std::max(far, shown), 1e300), 1e-7);
  const double fine = 2e-3 * std::sqrt(total.variance);
  while (!law.exact() && lag_of(law) > fine && law.refine(work, {})) {
  }
  steps_ = steps_of(law, law.early());
  const double lag = lag_of(law);
  for (Point& step : steps_) step[0] = std::max(0.0, step[0] + lag / 2);
}

double TotalShape::within(double x) const {
  const auto after = std::ranges::partition_point(steps_, [&](Point step) { return step[0] <= x; });
  return after == steps_.begin() ? 0 : std::min(1.0, after[-1][1]);
}

double TotalShape::quantile(double level) const { return total_at(steps_, level); }

double TotalShape::finite_quantile(double level) const {
  return steps_.empty() ? 0 : quantile(level * steps_.back()[1]);
}

std::vector<Point> TotalShape::curve(double from, double to) const {
  constexpr int count = 800;  // one for each pixel, so that a jump is upright
  std::vector<Point> points;
  for (int k = 0; k <= count; ++k) {
    const double x = std::lerp(from, to, static_cast<double>(k) / count);
    const Point point = {x, within(x)};
    const bool is_flat = points.size() > 1 && points.back()[1] == point[1] && points.end()[-2][1] == point[1];
    if (is_flat) points.pop_back();
    points.push_back(point);
  }
  return points;
}

}  // namespace lecam::pages
