#include "utility/best_delay.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "probability/convolution.hpp"

namespace lecam::utility {
namespace {

constexpr std::int64_t shortest_stride = 32;
constexpr std::int64_t fewest_cells_to_skip = 2000;  // on coarser grids, choices differ by less than a stride
constexpr std::int64_t longest_run = 2048;

/// A delay's worth is constant before the first of these cells, and from the second on.
std::pair<std::int64_t, std::int64_t> changing_cells(const Delay& delay) {
  const std::vector<std::int32_t>& cells = delay.law.cells;
  return {delay.curve.first + delay.shift + (cells.empty() ? 0 : cells.front()),
          delay.curve.end() + delay.shift + (cells.empty() ? 0 : cells.back())};
}

double final_worth(const Delay& delay) {
  return delay.law.cells.empty() ? delay.curve.before
                                 : std::lerp(delay.curve.after, delay.curve.before, delay.law.beyond);
}

double raise_stretch(const Delay& delay, std::int64_t from, std::int64_t to, Curve& best) {
  std::array<double, longest_run> scratch;  // NOLINT(cppcoreguidelines-pro-type-member-init): written before it is read
  const std::span<double> offered = std::span(scratch).first(to - from);
  delay.curve.expect(delay.law, from - delay.shift, offered);
  keep_larger(std::span(best.values).subspan(from - best.first), offered);
  return work_of(delay.law, offered.size());
}

double raise_everywhere(const Delay& delay, Curve& best) {
  double work = 0;
  for (std::int64_t from = best.first; from < best.end(); from += longest_run) {
    work += raise_stretch(delay, from, std::min(from + longest_run, best.end()), best);
  }
  return work;
}

/// Strides grow while the delay stays behind, and runs while it keeps up.
double raise_where_it_may_win(const Delay& delay, Curve& best) {
  double work = 0;
  std::int64_t stride = 8 * shortest_stride;
  std::int64_t run = 4 * shortest_stride;
  for (std::int64_t from = best.first; from < best.end();) {
    const std::int64_t to = std::min(from + stride, best.end());
    work += 5 + 2 * static_cast<double>(delay.law.cells.size());
    if (delay.worth(to - 1) <= best.values[from - best.first]) {
      from = to;
      stride += stride / 4;
      run = 4 * shortest_stride;
    } else if (stride > shortest_stride) {
      stride = std::max(stride / 2, shortest_stride);
    } else {
      const std::int64_t end = std::min(from + run, best.end());
      work += raise_stretch(delay, from, end, best);
      from = end;
      run = std::min(2 * run, longest_run);
    }
  }
  return work;
}

}  // namespace

double Delay::worth(std::int64_t left) const {
  double sum = law.beyond * curve.before;
  for (std::size_t k = 0; k < law.cells.size(); ++k) sum += law.masses[k] * curve.at(left - shift - law.cells[k]);
  return sum;
}

double find_best_delay(std::span<const Delay> delays, std::int64_t last, bool curves_rise, Curve& best) {
  auto [first, end] = changing_cells(delays[0]);
  best.before = best.after = 0;
  for (const Delay& delay : delays) {
    const auto [from, to] = changing_cells(delay);
    first = std::min(first, from);
    end = std::max(end, to);
    best.before = std::max(best.before, delay.curve.before);
    best.after = std::max(best.after, final_worth(delay));
  }
  for (const Delay& delay : delays) {
    if (curves_rise && final_worth(delay) == best.after) end = std::min(end, changing_cells(delay).second);
  }
  best.first = std::min(first, last + 1);
  best.values.resize(std::min(end, last + 1) - best.first);
  delays[0].curve.expect(delays[0].law, best.first - delays[0].shift, best.values);
  double work = work_of(delays[0].law, best.values.size());
  const bool may_skip = curves_rise && std::ssize(best.values) >= fewest_cells_to_skip;
  for (const Delay& delay : delays.subspan(1)) {
    work += may_skip ? raise_where_it_may_win(delay, best) : raise_everywhere(delay, best);
  }
  if (end > last + 1) best.after = best.values.empty() ? best.before : best.values.back();
  return work;
}

}  // namespace lecam::utility
