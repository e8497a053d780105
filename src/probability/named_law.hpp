// The distributions that have a name, behind one interface. Special functions come from Boost.Math.
#pragma once

#include <memory>

namespace lecam {

class NamedLaw {
 public:
  NamedLaw() = default;
  NamedLaw(const NamedLaw&) = delete;
  NamedLaw& operator=(const NamedLaw&) = delete;
  virtual ~NamedLaw() = default;

  /// Pr[X <= x] and Pr[X > x], each computed directly.
  [[nodiscard]] virtual double cdf(double x) const = 0;
  [[nodiscard]] virtual double tail(double x) const = 0;

  /// E[X; X <= x]
  [[nodiscard]] virtual double partial_mean(double x) const = 0;

  [[nodiscard]] virtual double mean() const = 0;
  [[nodiscard]] virtual double variance() const = 0;
  [[nodiscard]] virtual double least() const = 0;

  /// Whether all values are whole numbers. Otherwise the law has no atoms.
  [[nodiscard]] virtual bool counts() const = 0;

  [[nodiscard]] double quantile(double level) const;
};

using LawPointer = std::shared_ptr<const NamedLaw>;

// Parameters are checked by the caller.
LawPointer binomial_law(double trials, double success);
LawPointer poisson_law(double mean);
LawPointer geometric_law(double success);
LawPointer uniform_law(double low, double high);
LawPointer triangular_law(double low, double mode, double high);
LawPointer gamma_law(double shape, double scale);
LawPointer lognormal_law(double mu, double sigma);
LawPointer weibull_law(double shape, double scale);
LawPointer cut_normal_law(double mean, double sd);
LawPointer shifted_law(LawPointer continuous_law, double shift);

}  // namespace lecam
