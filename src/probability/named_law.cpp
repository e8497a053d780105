#include "probability/named_law.hpp"

#include <algorithm>
#include <bit>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>
#include <utility>

namespace lecam {
namespace {

namespace math = boost::math;
using MathPolicy = math::policies::policy<math::policies::promote_double<false>,
                                          math::policies::overflow_error<math::policies::ignore_error>>;
constexpr double infinity = std::numeric_limits<double>::infinity();

// Far from the mean the answers are 0 and 1 in doubles, and the series behind them can overflow.
bool far_below(double shape, double x) { return x <= 0 || (shape > 200 && x < shape * 1e-3); }
bool far_above(double shape, double x) { return x > 10 * shape + 1000; }

double gamma_below(double shape, double x) {
  if (far_below(shape, x)) return 0;
  return far_above(shape, x) ? 1 : math::gamma_p(shape, x, MathPolicy());
}

double gamma_above(double shape, double x) {
  if (far_below(shape, x)) return 1;
  return far_above(shape, x) ? 0 : math::gamma_q(shape, x, MathPolicy());
}

double normal_above(double z) { return std::erfc(z / std::numbers::sqrt2) / 2; }
double normal_density(double z) { return std::exp(-z * z / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2; }
double square(double x) { return x * x; }

struct Binomial {
  double trials, success;

  [[nodiscard]] double cdf(double k) const {
    return k >= trials ? 1 : math::ibetac(k + 1, trials - k, success, MathPolicy());
  }
  [[nodiscard]] double tail(double k) const {
    return k >= trials ? 0 : math::ibeta(k + 1, trials - k, success, MathPolicy());
  }
  [[nodiscard]] double partial_mean(double k) const {
    return k < 1 ? 0 : mean() * Binomial{.trials = trials - 1, .success = success}.cdf(k - 1);
  }
  [[nodiscard]] double mean() const { return trials * success; }
  [[nodiscard]] double variance() const { return mean() * (1 - success); }
};

struct Poisson {
  double rate;

  [[nodiscard]] double cdf(double k) const { return gamma_above(k + 1, rate); }
  [[nodiscard]] double tail(double k) const { return gamma_below(k + 1, rate); }
  [[nodiscard]] double partial_mean(double k) const { return k < 1 ? 0 : rate * cdf(k - 1); }
  [[nodiscard]] double mean() const { return rate; }
  [[nodiscard]] double variance() const { return rate; }
};

struct Geometric {
  double success;

  [[nodiscard]] double cdf(double k) const { return -std::expm1(k * std::log1p(-success)); }
  [[nodiscard]] double tail(double k) const { return std::exp(k * std::log1p(-success)); }
  [[nodiscard]] double partial_mean(double k) const { return math::ibeta(2.0, k, success, MathPolicy()) / success; }
  [[nodiscard]] double mean() const { return 1 / success; }
  [[nodiscard]] double variance() const { return (1 - success) / square(success); }
};

struct Uniform {
  double low, high;

  [[nodiscard]] double cdf(double x) const { return (std::min(x, high) - low) / (high - low); }
  [[nodiscard]] double tail(double x) const { return std::max(high - x, 0.0) / (high - low); }
  [[nodiscard]] double partial_mean(double x) const { return cdf(x) * (low + std::min(x, high)) / 2; }
  [[nodiscard]] double mean() const { return (low + high) / 2; }
  [[nodiscard]] double variance() const { return square(high - low) / 12; }
};

struct Triangular {
  double low, mode, high;

  [[nodiscard]] double rising(double x) const { return square(x - low) / ((high - low) * (mode - low)); }
  [[nodiscard]] double falling(double x) const {
    return x >= high ? 0 : square(high - x) / ((high - low) * (high - mode));
  }
  [[nodiscard]] double cdf(double x) const { return x < mode ? rising(x) : 1 - falling(x); }
  [[nodiscard]] double tail(double x) const { return x < mode ? 1 - rising(x) : falling(x); }
  [[nodiscard]] double partial_mean(double x) const {
    return x < mode ? rising(x) * (low + 2 * x) / 3 : mean() - falling(x) * (high + 2 * x) / 3;
  }
  [[nodiscard]] double mean() const { return (low + mode + high) / 3; }
  [[nodiscard]] double variance() const { return (square(high - low) + square(mode - low) + square(high - mode)) / 36; }
};

struct Gamma {
  double shape, scale;

  [[nodiscard]] double cdf(double x) const { return gamma_below(shape, x / scale); }
  [[nodiscard]] double tail(double x) const { return gamma_above(shape, x / scale); }
  [[nodiscard]] double partial_mean(double x) const { return mean() * gamma_below(shape + 1, x / scale); }
  [[nodiscard]] double mean() const { return shape * scale; }
  [[nodiscard]] double variance() const { return mean() * scale; }
};

struct Lognormal {
  double mu, sigma;

  [[nodiscard]] double score(double x) const { return (std::log(x) - mu) / sigma; }
  [[nodiscard]] double cdf(double x) const { return normal_above(-score(x)); }
  [[nodiscard]] double tail(double x) const { return normal_above(score(x)); }
  [[nodiscard]] double partial_mean(double x) const { return mean() * normal_above(sigma - score(x)); }
  [[nodiscard]] double mean() const { return std::exp(mu + square(sigma) / 2); }
  [[nodiscard]] double variance() const { return square(mean()) * std::expm1(square(sigma)); }
};

struct Weibull {
  double shape, scale;

  [[nodiscard]] double hazard(double x) const { return std::pow(x / scale, shape); }
  [[nodiscard]] double cdf(double x) const { return -std::expm1(-hazard(x)); }
  [[nodiscard]] double tail(double x) const { return std::exp(-hazard(x)); }
  [[nodiscard]] double partial_mean(double x) const { return mean() * gamma_below(1 + 1 / shape, hazard(x)); }
  [[nodiscard]] double mean() const { return scale * std::tgamma(1 + 1 / shape); }
  [[nodiscard]] double variance() const {
    return std::max(0.0, square(scale) * std::tgamma(1 + 2 / shape) - square(mean()));
  }
};

struct CutNormal {
  double centre, sd;
  double cut = -centre / sd;
  double kept = normal_above(cut);

  [[nodiscard]] double score(double x) const { return (x - centre) / sd; }
  [[nodiscard]] double cdf(double x) const { return (normal_above(-score(x)) - normal_above(-cut)) / kept; }
  [[nodiscard]] double tail(double x) const { return normal_above(score(x)) / kept; }
  [[nodiscard]] double partial_mean(double x) const {
    return std::max(0.0, centre * cdf(x) + sd * (normal_density(cut) - normal_density(score(x))) / kept);
  }
  [[nodiscard]] double mean() const { return centre + sd * normal_density(cut) / kept; }
  [[nodiscard]] double variance() const {
    const double lift = normal_density(cut) / kept;
    return square(sd) * (1 + cut * lift - square(lift));
  }
};

struct Shifted {
  LawPointer law;
  double shift;

  [[nodiscard]] double cdf(double x) const { return law->cdf(x - shift); }
  [[nodiscard]] double tail(double x) const { return law->tail(x - shift); }
  [[nodiscard]] double partial_mean(double x) const { return law->partial_mean(x - shift) + shift * cdf(x); }
  [[nodiscard]] double mean() const { return law->mean() + shift; }
  [[nodiscard]] double variance() const { return law->variance(); }
};

/// Handles what lies outside the support, so that the formulas above need not.
template <class Formulas>
class Law final : public NamedLaw {
 public:
  Law(Formulas formulas, double least, bool counts) : formulas_(std::move(formulas)), least_(least), counts_(counts) {}

  [[nodiscard]] double cdf(double x) const override {
    if (x < least_) return 0;
    return x == infinity ? 1 : formulas_.cdf(argument(x));
  }
  [[nodiscard]] double tail(double x) const override {
    if (x < least_) return 1;
    return x == infinity ? 0 : formulas_.tail(argument(x));
  }
  [[nodiscard]] double partial_mean(double x) const override {
    if (x < least_) return 0;
    return x == infinity ? mean() : formulas_.partial_mean(argument(x));
  }
  [[nodiscard]] double mean() const override { return formulas_.mean(); }
  [[nodiscard]] double variance() const override { return formulas_.variance(); }
  [[nodiscard]] double least() const override { return least_; }
  [[nodiscard]] bool counts() const override { return counts_; }

 private:
  [[nodiscard]] double argument(double x) const { return counts_ ? std::floor(x) : x; }

  Formulas formulas_;
  double least_;
  bool counts_;
};

template <class Formulas>
LawPointer continuous(Formulas formulas, double least = 0) {
  return std::make_shared<Law<Formulas>>(std::move(formulas), least, false);
}

template <class Formulas>
LawPointer counting(Formulas formulas, double least = 0) {
  return std::make_shared<Law<Formulas>>(std::move(formulas), least, true);
}

}  // namespace

double NamedLaw::quantile(double level) const {
  const auto reached = [&](double x) { return level < 0.5 ? cdf(x) >= level : tail(x) <= 1 - level; };
  if (reached(least())) return least();
  // Positive doubles are ordered like their bits, so 64 halvings find the very least one.
  auto low = std::bit_cast<std::uint64_t>(least());
  auto high = std::bit_cast<std::uint64_t>(infinity);
  while (high - low > 1) {
    const std::uint64_t middle = low + (high - low) / 2;
    (reached(std::bit_cast<double>(middle)) ? high : low) = middle;
  }
  return std::bit_cast<double>(high);
}

LawPointer binomial_law(double trials, double success) { return counting(Binomial{trials, success}); }
LawPointer poisson_law(double mean) { return counting(Poisson{mean}); }
LawPointer geometric_law(double success) { return counting(Geometric{success}, 1); }
LawPointer uniform_law(double low, double high) { return continuous(Uniform{low, high}, low); }
LawPointer triangular_law(double low, double mode, double high) { return continuous(Triangular{low, mode, high}, low); }
LawPointer gamma_law(double shape, double scale) { return continuous(Gamma{shape, scale}); }
LawPointer lognormal_law(double mu, double sigma) { return continuous(Lognormal{mu, sigma}); }
LawPointer weibull_law(double shape, double scale) { return continuous(Weibull{shape, scale}); }
LawPointer cut_normal_law(double mean, double sd) { return continuous(CutNormal{mean, sd}); }

LawPointer shifted_law(LawPointer continuous_law, double shift) {
  const double least = continuous_law->least() + shift;
  return continuous(Shifted{std::move(continuous_law), shift}, least);
}

}  // namespace lecam
