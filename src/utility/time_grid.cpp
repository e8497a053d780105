#include "utility/time_grid.hpp"

#include <algorithm>
#include <utility>

#include "probability/blurred_law.hpp"
#include "probability/size_data.hpp"

namespace lecam::utility {
namespace {

constexpr std::int64_t most_budget = 1 << 26;  // leaves room to subdivide cells within 32 bits

}  // namespace

TimeGrid::TimeGrid(std::span<const Size> sizes, Payoff payoff)
    : payoff_(std::move(payoff)),
      falls_(payoff_.falls()),
      continuous_(std::ranges::any_of(sizes, is_continuous)),
      ruler_(sizes, payoff_.horizon(), 1e15),
      stride_(stride_for(static_cast<std::int64_t>(ruler_.limit()), most_budget)) {}

TimeGrid TimeGrid::with_cells_of(double length) const {
  TimeGrid grid = *this;
  const auto ticks = static_cast<std::int64_t>(ruler_.limit());
  grid.stride_ = stride_for(ticks, most_budget);
  for (std::int64_t next = 0; grid.stride_ < ticks; grid.stride_ = next) {
    next = stride_for(grid.stride_, 0);  // the next round number
    if (!(ruler_.length(next) <= length)) break;
  }
  return grid;
}

std::int64_t TimeGrid::budget() const {
  return static_cast<std::int64_t>(ruler_.limit()) / stride_ + (blurred() ? 1 : 0);
}

GridLaw TimeGrid::law(const Size& size, double negligible) const {
  const Grid grid{.stride = stride_, .shifts = false, .negligible = negligible};
  return blurred() ? blur_size(size, ruler_, grid, Rounding::down) : round_size(size, ruler_, grid, Rounding::down);
}

Curve TimeGrid::payoff_curve(std::int64_t most_items) const {
  const double length = cell();
  const double bottom = payoff_.bottom();
  const double error = exact() || falls_ ? 0 : static_cast<double>(most_items) * length;
  const auto earned = [&](std::int64_t cells) {
    const double total = static_cast<double>(cells) * length;
    return blurred() ? payoff_.average(total - length, total) : payoff_.most(total, total + error);
  };
  Curve curve{.before = payoff_.past() - bottom};
  const double flat_cells = (payoff_.plateau() - error) / length - 1;
  for (std::int64_t cells = budget(); cells >= 0 && static_cast<double>(cells + 1) > flat_cells; --cells) {
    curve.values.push_back(earned(cells) - bottom);
  }
  curve.after = curve.values.back();
  curve.trim_upwards(0);
  return curve;
}

}  // namespace lecam::utility
