#include "probability/law_parameters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string_view>
#include <vector>

#include "lecam/error.hpp"

namespace lecam {
namespace {

using detail::SizeData;
using Values = std::vector<double>;

void require(bool holds, std::string_view cause) {
  if (!holds) throw InputError(std::string(cause));
}

SizeData certain(double value) { return {.values = {value}, .probs = {1.0}}; }

SizeData bernoulli(double success, double size) {
  if (success == 0 || success == 1 || size == 0) return certain(success * size);
  return {.values = {0, size}, .probs = {1 - success, success}};
}

SizeData binomial(const Values& v) {
  require(v[0] == std::floor(v[0]) && v[0] <= 1e9, "n must be a whole number, at most 1e9");
  if (v[0] == 0 || v[1] == 0 || v[1] == 1) return certain(v[0] * v[1]);
  return {.law = binomial_law(v[0], v[1])};
}

SizeData poisson(const Values& v) {
  require(v[0] <= 1e9, "mean must be at most 1e9");
  return v[0] == 0 ? certain(0) : SizeData{.law = poisson_law(v[0])};
}

SizeData geometric(double success) {
  require(success > 0 && success <= 1, "p must be above 0, and so the mean at least 1");
  return success == 1 ? certain(1) : SizeData{.law = geometric_law(success)};
}

SizeData uniform(double low, double high) {
  require(low >= 0, "sd is so large that sizes would be negative");
  require(low <= high, "low must not be above high");
  return low == high ? certain(low) : SizeData{.law = uniform_law(low, high)};
}

SizeData triangular(double low, double mode, double high) {
  require(low >= 0, "sd is so large that sizes would be negative");
  require(low <= mode && mode <= high, "mode must lie between low and high");
  return low == high ? certain(low) : SizeData{.law = triangular_law(low, mode, high)};
}

SizeData gamma(double shape, double scale) {
  require(shape > 0 && shape <= 1e9, "shape, which is (mean / sd)^2, must be above 0 and at most 1e9");
  return scale == 0 ? certain(0) : SizeData{.law = gamma_law(shape, scale)};
}

SizeData weibull(double shape, double scale) {
  require(shape >= 0.05, "shape must be at least 0.05");
  return scale == 0 ? certain(0) : SizeData{.law = weibull_law(shape, scale)};
}

SizeData weibull_by_moments(const Values& v) {
  // The ratio of sd to mean falls as the shape grows.
  const auto log_moment_ratio = [](double shape) {
    return std::log(std::tgamma(1 + 2 / shape)) - 2 * std::log(std::tgamma(1 + 1 / shape));
  };
  const double wanted = std::log1p(v[1] * v[1] / (v[0] * v[0]));
  double low = 0.05;
  double high = 2000;
  require(wanted <= log_moment_ratio(low) && wanted >= log_moment_ratio(high),
          "sd must be between 0.001 and 100,000 times the mean");
  for (int step = 0; step < 64; ++step) {
    const double middle = std::sqrt(low * high);
    (log_moment_ratio(middle) > wanted ? low : high) = middle;
  }
  return weibull(low, v[0] / std::tgamma(1 + 1 / low));
}

SizeData lognormal(double mu, double sigma) {
  require(std::isfinite(std::exp(mu + sigma * sigma / 2)), "the mean is too large for a number");
  return sigma == 0 ? certain(std::exp(mu)) : SizeData{.law = lognormal_law(mu, sigma)};
}

SizeData lognormal_by_moments(const Values& v) {
  const double variance = std::log1p(v[1] * v[1] / (v[0] * v[0]));
  return lognormal(std::log(v[0]) - variance / 2, std::sqrt(variance));
}

SizeData exponential_by_moments(const Values& v) {
  require(v[0] == v[1], "sd must equal the mean, or be left out");
  return gamma(1, v[0]);
}

/// One way to state one law.
struct Form {
  std::string_view law;
  std::vector<std::string> parameters;
  SizeData (*build)(const Values&);
};

const std::vector<Form>& forms() {
  using std::numbers::sqrt2;
  using std::numbers::sqrt3;
  static const std::vector<Form> all = {
      {"bernoulli", {"p"}, [](const Values& v) { return bernoulli(v[0], 1); }},
      {"bernoulli", {"p", "scale"}, [](const Values& v) { return bernoulli(v[0], v[1]); }},
      {"binomial", {"n", "p"}, binomial},
      {"poisson", {"mean"}, poisson},
      {"geometric", {"p"}, [](const Values& v) { return geometric(v[0]); }},
      {"geometric", {"mean"}, [](const Values& v) { return geometric(1 / v[0]); }},
      {"uniform", {"low", "high"}, [](const Values& v) { return uniform(v[0], v[1]); }},
      {"uniform", {"mean", "sd"}, [](const Values& v) { return uniform(v[0] - sqrt3 * v[1], v[0] + sqrt3 * v[1]); }},
      {"triangular", {"low", "mode", "high"}, [](const Values& v) { return triangular(v[0], v[1], v[2]); }},
      {"triangular",
       {"mean", "sd"},
       [](const Values& v) { return triangular(v[0] - sqrt2 * sqrt3 * v[1], v[0], v[0] + sqrt2 * sqrt3 * v[1]); }},
      {"exponential", {"mean"}, [](const Values& v) { return gamma(1, v[0]); }},
      {"exponential", {"rate"}, [](const Values& v) { return gamma(1, 1 / v[0]); }},
      {"exponential", {"mean", "sd"}, exponential_by_moments},
      {"gamma", {"mean", "sd"}, [](const Values& v) { return gamma(v[0] * v[0] / (v[1] * v[1]), v[1] * v[1] / v[0]); }},
      {"gamma", {"shape", "scale"}, [](const Values& v) { return gamma(v[0], v[1]); }},
      {"lognormal", {"mean", "sd"}, lognormal_by_moments},
      {"lognormal", {"mu", "sigma"}, [](const Values& v) { return lognormal(v[0], v[1]); }},
      {"weibull", {"mean", "sd"}, weibull_by_moments},
      {"weibull", {"shape", "scale"}, [](const Values& v) { return weibull(v[0], v[1]); }},
      {"normal", {"mean", "sd"}, [](const Values& v) { return SizeData{.law = cut_normal_law(v[0], v[1])}; }},
  };
  return all;
}

[[noreturn]] void refuse_form(const std::string& name) {
  std::vector<std::string_view> laws;
  std::vector<std::string> ways;
  for (const Form& form : forms()) {
    if (laws.empty() || laws.back() != form.law) laws.push_back(form.law);
    if (form.law == name) ways.push_back(fmt::format("({})", fmt::join(form.parameters, ", ")));
  }
  require(!ways.empty(), fmt::format("there is no such law; the laws are {}", fmt::join(laws, ", ")));
  throw InputError(fmt::format("the parameters must be {}", fmt::join(ways, " or ")));
}

SizeData build(const std::string& name, const std::map<std::string, double>& parameters) {
  const auto matches = [&](const Form& form) {
    return form.law == name && form.parameters.size() + parameters.count("shift") == parameters.size() &&
           std::ranges::all_of(form.parameters, [&](const std::string& key) { return parameters.contains(key); });
  };
  const auto form = std::ranges::find_if(forms(), matches);
  if (form == forms().end()) refuse_form(name);
  for (const auto& [key, value] : parameters) {
    if (!std::isfinite(value)) throw InputError(key + " must be a finite number");
    if (value < 0 && key != "mu") throw InputError(key + " cannot be negative");
    require(key != "p" || value <= 1, "p must be between 0 and 1");
    require(key != "rate" || value > 0, "rate must be above 0");
  }
  Values values;
  for (const std::string& key : form->parameters) values.push_back(parameters.at(key) + 0.0);

  const bool by_moments = form->parameters.back() == "sd";
  if (by_moments && values[1] > 0 && name != "normal") require(values[0] > 0, "mean must be above 0 if sd is");
  SizeData data = by_moments && values[1] == 0 ? certain(values[0]) : form->build(values);
  if (const auto shift = parameters.find("shift"); shift != parameters.end() && shift->second > 0) {
    require(data.law && !data.law->counts(), "only a continuous law with some spread takes a shift");
    data.law = shifted_law(data.law, shift->second);
  }
  return data;
}

}  // namespace

SizeData law_from_parameters(const std::string& name, const std::map<std::string, double>& parameters) {
  try {
    return build(name, parameters);
  } catch (const InputError& error) {
    throw InputError(fmt::format("law \"{}\": {}", name, error.what()));
  }
}

}  // namespace lecam
