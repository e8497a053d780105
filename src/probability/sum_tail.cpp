#include "probability/sum_tail.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "probability/convolution.hpp"

namespace lecam {
namespace {

// Hoeffding's d. The upper bound only divides by 1 - d, so it can afford a larger one.
constexpr double upper_miss = 0.004;
constexpr double lower_miss = 1e-9;

}  // namespace

SumTail::SumTail(std::int64_t limit, std::int64_t stride, Rounding rounding)
    : limit_(limit), stride_(stride), rounding_(rounding) {}

std::int64_t SumTail::margin(int spread_count) const {
  const double cells = std::sqrt(-std::log(rounding_ == Rounding::up ? upper_miss : lower_miss) * spread_count / 2);
  return static_cast<std::int64_t>(std::ceil(cells * static_cast<double>(stride_)));
}

std::int64_t SumTail::last_cell(std::int64_t room, int spread_count) const {
  if (spread_count > 0) room += rounding_ == Rounding::up ? -margin(spread_count) : margin(spread_count);
  if (room < shift_) return -1;
  return stride_ == 1 ? room - shift_ : (room - shift_) / stride_;
}

double SumTail::corrected(double tail, int spread_count) const {
  if (spread_count == 0) return std::min(tail, 1.0);
  if (rounding_ == Rounding::up) return std::min(tail / (1 - upper_miss), 1.0);
  return margin(spread_count) > limit_ ? 0 : std::clamp(tail - lower_miss, 0.0, 1.0);
}

void SumTail::add(const GridLaw& law) {
  spread_count_ += law.was_spread ? 1 : 0;
  // A lower bound on spread sizes asks about up to twice the limit.
  const std::int64_t reach = rounding_ == Rounding::down && spread_count_ > 0 ? 2 * limit_ : limit_;
  shift_ = std::min(shift_ + law.shift, 2 * limit_ + 1);
  if (law.cells.empty() || shift_ > reach) {
    tail_.clear();
    after_ = 1;
    return;
  }
  if (law.cells.back() == 0 && law.beyond == 0) return;

  thread_local std::vector<double> next;
  const std::int64_t support = std::ssize(tail_) + law.cells.back();
  next.resize(std::min(support, (reach - shift_) / stride_ + 1));
  convolve({.before = 1, .values = tail_, .after = after_}, law.cells, law.masses, 0, next);
  if (law.beyond > 0) {
    for (double& tail : next) tail += law.beyond;
    after_ += (1 - after_) * law.beyond;
  }
  tail_.assign(next.begin(), next.end());
  trim();
}

// Both cuts change a tail by at most 1e-14 of itself, or by 1e-40.
void SumTail::trim() {
  while (!tail_.empty() && tail_.back() <= after_ * (1 + 1e-15) + 1e-40) tail_.pop_back();
  const auto certain = std::ranges::find_if(tail_, [](double tail) { return tail < 1 - 1e-14; }) - tail_.begin();
  tail_.erase(tail_.begin(), tail_.begin() + certain);
  shift_ += certain * stride_;
}

double SumTail::overflow(std::int64_t room) const {
  const std::int64_t cell = last_cell(room, spread_count_);
  if (cell < 0) return corrected(1, spread_count_);
  return corrected(cell < std::ssize(tail_) ? tail_[cell] : after_, spread_count_);
}

double SumTail::tail_with(const GridLaw& law, std::int64_t cell) const {
  if (cell < 0) return 1;
  const std::size_t atoms = law.cells.size();
  const std::int64_t clear = cell - std::ssize(tail_);
  double sum = law.beyond;
  std::size_t k = 0;
  for (; k < atoms && law.cells[k] <= clear; ++k) sum += law.masses[k] * after_;
  double other = 0;  // a second sum hides the latency of the first
  for (; k + 1 < atoms && law.cells[k + 1] <= cell; k += 2) {
    sum += law.masses[k] * tail_[cell - law.cells[k]];
    other += law.masses[k + 1] * tail_[cell - law.cells[k + 1]];
  }
  for (; k < atoms; ++k) sum += law.masses[k] * (law.cells[k] <= cell ? tail_[cell - law.cells[k]] : 1);
  return sum + other;
}

double SumTail::overflow_with(const GridLaw& law, std::int64_t room) const {
  const int spread_count = spread_count_ + (law.was_spread ? 1 : 0);
  return corrected(tail_with(law, last_cell(room - law.shift, spread_count)), spread_count);
}

double SumTail::smooth_need_with(const GridLaw& law, double risk, double guess, int& probes) const {
  const int spread_count = spread_count_ + (law.was_spread ? 1 : 0);
  const std::int64_t origin = shift_ + law.shift + (spread_count > 0 ? margin(spread_count) : 0);
  const auto stride = static_cast<double>(stride_);
  const std::int64_t support = law.cells.empty() ? 0 : std::ssize(tail_) + law.cells.back();
  const std::int64_t top = std::min(support, (limit_ - origin) / stride_);
  if (top <= 0) return static_cast<double>(origin);

  // Tails are nearly exponential, so secants on their logarithm home in fast. The excess is above 0 only at `low`.
  const auto excess = [&](std::int64_t cell) {
    ++probes;
    return std::log(static_cast<float>(std::max(corrected(tail_with(law, cell), spread_count) / risk, 1e-3)));
  };
  std::int64_t low = std::clamp<std::int64_t>(std::llround((guess - static_cast<double>(origin)) / stride), 0, top);
  std::int64_t high = low;
  float low_excess = excess(low);
  float high_excess = low_excess;
  const std::int64_t close = 1 + top / 150;
  for (std::int64_t reach = close; high_excess > 0 || low_excess <= 0; reach *= 3) {
    if (high_excess > 0) {
      if (high == top) return std::max(guess, static_cast<double>(limit_) * (1 + 0.3 * high_excess));
      low = std::exchange(high, std::min(top, high + reach));
      low_excess = std::exchange(high_excess, excess(high));
    } else {
      if (low == 0) return static_cast<double>(origin);
      high = std::exchange(low, std::max<std::int64_t>(0, low - reach));
      high_excess = std::exchange(low_excess, excess(low));
    }
  }
  const auto crossing = [&] { return static_cast<double>(high - low) * low_excess / (low_excess - high_excess); };
  while (high - low > close) {
    const std::int64_t edge = 1 + (high - low) / 8;
    const std::int64_t middle = std::clamp<std::int64_t>(low + std::llround(crossing()), low + edge, high - edge);
    const float middle_excess = excess(middle);
    (middle_excess > 0 ? low : high) = middle;
    (middle_excess > 0 ? low_excess : high_excess) = middle_excess;
  }
  return static_cast<double>(origin) + (static_cast<double>(low) + crossing()) * stride;
}

std::int64_t SumTail::need(double risk) const {
  if (after_ > risk) return limit_ + 1;
  const auto cell = std::ranges::partition_point(tail_, [&](double tail) { return tail > risk; }) - tail_.begin();
  return shift_ + cell * stride_;
}

}  // namespace lecam
