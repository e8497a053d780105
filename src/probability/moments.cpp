#include "probability/moments.hpp"

#include <algorithm>
#include <cmath>

#include "probability/size_data.hpp"

namespace lecam {

Moments& Moments::operator+=(const Moments& other) {
  least += other.least;
  most += other.most;
  mean += other.mean;
  variance += other.variance;
  never += other.never;
  return *this;
}

Moments moments_of(const Size& size) {
  const detail::SizeData& data = size.data();
  if (data.law) {
    const bool ends_soon = size.tail(data.mean + 3 * std::sqrt(data.variance)) == 0;
    return {data.law->least(), ends_soon ? size.quantile(1) : HUGE_VAL, data.mean, data.variance};
  }
  if (std::isfinite(data.values.back())) return {data.values.front(), data.values.back(), data.mean, data.variance};
  if (is_certain(size)) return {.least = HUGE_VAL, .most = HUGE_VAL, .never = HUGE_VAL};
  const std::size_t count = data.values.size() - 1;
  double finite = 0;
  for (std::size_t k = 0; k < count; ++k) finite += data.probs[k];
  Moments moments{.least = data.values.front(), .most = HUGE_VAL, .never = std::max(-std::log(finite), 1e-300)};
  for (std::size_t k = 0; k < count; ++k) moments.mean += data.values[k] * (data.probs[k] / finite);
  for (std::size_t k = 0; k < count; ++k) {
    moments.variance += (data.values[k] - moments.mean) * (data.values[k] - moments.mean) * (data.probs[k] / finite);
  }
  return moments;
}

Moments total_of(std::span<const Moments> moments, std::span<const int> items) {
  Moments total;
  for (const int item : items) total += moments[item];
  return total;
}

double tilted_weight(const Moments& moments, double tilt) {
  if (std::isinf(moments.never)) return HUGE_VAL;
  const double floor = moments.never + tilt * moments.least;
  const double rise = moments.mean - moments.least;
  const double upper_mass = rise * rise / (rise * rise + moments.variance);
  if (!(upper_mass > 0)) return floor;
  const double lower_mass = moments.variance / (rise * rise + moments.variance);
  const double weight = -std::log(lower_mass + upper_mass * std::exp(-tilt * rise / upper_mass));
  return floor + std::clamp(weight, 0.0, tilt * rise);
}

double tilted_weight(const Size& size, double tilt) {
  const detail::SizeData& data = size.data();
  if (data.law || std::isinf(data.values[0])) return tilted_weight(moments_of(size), tilt);
  double sum = 0;
  for (std::size_t k = 0; k < data.values.size() && std::isfinite(data.values[k]); ++k) {
    sum += data.probs[k] * std::exp(-tilt * (data.values[k] - data.values[0]));
  }
  return tilt * data.values[0] - std::log(std::min(sum, 1.0));
}

}  // namespace lecam
