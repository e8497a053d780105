#include "probability/signature_sum.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "probability/convolution.hpp"
#include "probability/grid_law.hpp"
#include "probability/size_data.hpp"

namespace lecam {
namespace {

constexpr std::ptrdiff_t fewest_rare_sizes = 300;
constexpr double most_rare_activity = 0.1;
constexpr double most_series_cells = 1e6;
constexpr double most_total_rate = 1200;  // half of it is still a double's exponent
constexpr double last_digit = 0x1p-53;

bool is_rarely_active(const Size& size) {
  const detail::SizeData& data = size.data();
  return !data.law && data.values.size() <= 3 && data.values[0] == 0 && data.probs[0] >= 1 - most_rare_activity;
}

/// The logarithm of a generating function.
struct LogSeries {
  /// log(p0 + a z^s + b z^t) is log p0, plus the sum over j of -(-(a z^s + b z^t) / p0)^j / j.
  void add(const Size& size, const Ruler& ruler) {
    const detail::SizeData& data = size.data();
    const std::size_t values = data.values.size() - 1;
    if (values == 0) return;
    const auto first = static_cast<std::size_t>(ruler.floor(data.values[1]));
    const auto second = static_cast<std::size_t>(ruler.floor(data.values[values]));
    const double first_odds = data.probs[1] / data.probs[0];
    const double second_odds = values == 2 ? data.probs[2] / data.probs[0] : 0;
    const double odds = first_odds + second_odds;
    constant -= std::log1p(odds);
    negative += odds * odds / 2 / (1 - odds * odds);
    power.assign(1, -1);
    double size_of_term = odds;
    for (std::size_t j = 1; size_of_term > last_digit && j * first < terms.size(); ++j, size_of_term *= odds) {
      if (values == 2) power.push_back(0);
      for (std::size_t k = power.size(); k-- > 0;) {
        power[k] = -first_odds * power[k] - (k > 0 ? second_odds * power[k - 1] : 0);
        const std::size_t cell = (j - k) * first + k * second;
        if (cell >= terms.size()) continue;
        terms[cell] += power[k] / static_cast<double>(j);
        reach = std::max(reach, cell);
      }
    }
  }

  /// x g(x) is the sum over k of k term(k) g(x - k).
  [[nodiscard]] std::vector<double> exponential() const {
    std::vector<double> reversed(reach);
    for (std::size_t cell = 1; cell <= reach; ++cell) reversed[reach - cell] = static_cast<double>(cell) * terms[cell];
    const double half = std::exp(constant / 2);
    std::vector<double> masses(terms.size(), half);
    for (std::size_t x = 1; x < masses.size(); ++x) {
      const std::size_t taps = std::min(x, reach);
      const double mass = dot(std::span(reversed).last(taps), std::span(masses).subspan(x - taps, taps));
      masses[x] = std::abs(mass) < 1e-280 ? 0 : mass / static_cast<double>(x);
    }
    for (double& mass : masses) mass = mass > smallest_mass / half ? mass * half : 0;
    return masses;
  }

  std::vector<double> terms;  ///< By cell.
  double constant = 0;
  double negative = 0;  ///< At least the total of the negative terms.
  std::size_t reach = 0;
  std::vector<double> power{};
};

}  // namespace

std::optional<NearLaw> law_by_signature(std::span<const Size> sizes, double limit, double most_error) {
  if (std::ssize(sizes) < fewest_rare_sizes || most_error <= 0) return std::nullopt;
  const std::ptrdiff_t rare = std::ranges::count_if(sizes, is_rarely_active);
  if (rare < fewest_rare_sizes || 4 * rare < 3 * std::ssize(sizes) || std::ranges::any_of(sizes, is_continuous))
    return std::nullopt;
  const Ruler ruler(sizes, limit, most_series_cells);
  if (!ruler.exact() || ruler.limit() < 64) return std::nullopt;
  LogSeries series{std::vector<double>(static_cast<std::size_t>(ruler.limit()) + 1)};
  for (const Size& size : sizes) {
    if (is_rarely_active(size)) series.add(size, ruler);
  }
  const auto cells = static_cast<double>(series.terms.size());
  const auto count = static_cast<double>(sizes.size());
  const auto reach = static_cast<double>(series.reach);
  // A chain of the recursion has at most `cells` sums of `reach` terms, and each term is a sum over the sizes.
  const double error =
      2 * last_digit * (cells * (reach + 3) + (count + 50) * (3 - 2 * series.constant)) * std::exp(2 * series.negative);
  if (!(error <= std::min(most_error, 1e-3)) || -series.constant > most_total_rate || reach > 4 * count)
    return std::nullopt;

  NearLaw law{ruler.length(1), series.exponential(), error, 150 * count + 0.15 * cells * reach};
  std::vector<double> next(law.masses.size());
  for (const Size& size : sizes) {
    if (is_rarely_active(size)) continue;
    const GridLaw other = round_size(size, ruler, {.shifts = false}, Rounding::down);
    std::ranges::fill(next, 0.0);
    if (!other.cells.empty()) convolve(law.masses, other.cells, other.masses, next);
    std::swap(law.masses, next);
    law.work += cells * (1 + 0.1 * static_cast<double>(other.cells.size()));
  }
  return law;
}

}  // namespace lecam
