#include "probability/compound_poisson.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <span>

namespace lecam {
namespace {

class Recursion {
 public:
  explicit Recursion(const std::vector<double>& rates) {
    for (std::size_t cell = 1; cell < rates.size(); ++cell) {
      if (rates[cell] == 0) continue;
      jumps_.push_back({cell, static_cast<double>(cell) * rates[cell]});
      log_scale_ -= rates[cell];
      mean_ += jumps_.back().weight;
    }
  }

  void extend() {
    const std::size_t x = terms_.size();
    double sum = 0;
    for (const Jump& jump : jumps_) {
      if (jump.cell > x) break;
      sum += jump.weight * terms_[x - jump.cell];
    }
    terms_.push_back(sum / static_cast<double>(x));
    if (terms_.back() < 0x1p300) return;
    while (terms_[first_alive_] == 0) ++first_alive_;
    for (std::size_t k = first_alive_; k <= x; ++k) terms_[k] = terms_[k] < 0x1p-700 ? 0 : terms_[k] * 0x1p-300;
    log_scale_ += 300 * std::numbers::ln2_v<long double>;
  }

  /// Bounds the mass not computed yet: each term is at most mean / x times the largest of the `reach` before it.
  [[nodiscard]] double rest() const {
    const double ratio = mean_ / static_cast<double>(terms_.size());
    if (ratio >= 1) return 1;
    const double largest = std::ranges::max(recent());
    return unscaled(largest) * static_cast<double>(reach()) * ratio / (1 - ratio);
  }

  [[nodiscard]] double mass(std::size_t from, std::size_t to) const {
    return unscaled(std::reduce(terms_.data() + from, terms_.data() + to));
  }

  [[nodiscard]] std::vector<double> masses(double factor) const {
    const long double scale = factor * std::exp(log_scale_);
    std::vector<double> scaled(terms_.size());
    std::ranges::transform(terms_, scaled.begin(), [&](double term) { return static_cast<double>(term * scale); });
    return scaled;
  }

  [[nodiscard]] std::size_t size() const { return terms_.size(); }
  [[nodiscard]] std::size_t reach() const { return jumps_.empty() ? 1 : jumps_.back().cell; }

 private:
  struct Jump {
    std::size_t cell;
    double weight;
  };

  [[nodiscard]] std::span<const double> recent() const {
    return std::span(terms_).last(std::min(reach(), terms_.size()));
  }
  [[nodiscard]] double unscaled(double term) const { return static_cast<double>(term * std::exp(log_scale_)); }

  std::vector<Jump> jumps_;
  std::vector<double> terms_{1.0};
  std::size_t first_alive_ = 0;
  long double log_scale_ = 0;
  double mean_ = 0;
};

}  // namespace

DenseLaw compound_poisson(const Signature& signature, std::int32_t last_cell, Overflow overflow) {
  const std::size_t cells = last_cell + 1;
  Recursion recursion(signature.rates());
  while (recursion.size() < cells) recursion.extend();
  const double none_beyond = std::exp(-signature.rate_beyond());
  DenseLaw law{.masses = recursion.masses(none_beyond)};

  double above = std::max(0.0, 1 - recursion.mass(0, cells));
  if (above < 0.5 && overflow == Overflow::summed) {
    above = 0;
    while (recursion.rest() > 1e-17 * above + 1e-200) {
      const std::size_t from = recursion.size();
      for (std::size_t k = 0; k < recursion.reach() + 64; ++k) recursion.extend();
      above += recursion.mass(from, recursion.size());
    }
  }
  law.beyond = -std::expm1(-signature.rate_beyond()) + none_beyond * above;
  return law;
}

}  // namespace lecam
