#include "lecam/size.hpp"

#include <fmt/format.h>
#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>

#include "lecam/error.hpp"
#include "probability/decimal.hpp"
#include "probability/law_parameters.hpp"
#include "probability/size_data.hpp"

namespace lecam {
namespace {

using detail::SizeData;

double checked_value(double value) {
  if (std::isnan(value)) throw InputError("a size is not a number");
  if (value < 0) throw InputError(fmt::format("a size cannot be negative, but one is {}", value));
  return value + 0.0;  // turns -0 into 0
}

/// How far from 1 these may sum through rounding alone: half of the last written place each, within reason.
double rounding_allowance(const std::vector<double>& probs) {
  int last_place = 0;
  for (const double prob : probs) last_place = std::min(last_place, decimal_of(prob).exponent);
  return std::clamp(static_cast<double>(probs.size()) * std::pow(10.0, last_place) / 2, 0.001, 0.025) + 1e-12;
}

double checked_total(const std::vector<double>& probs) {
  long double sum = 0;
  for (const double prob : probs) {
    if (std::isnan(prob) || prob < 0 || prob > 1 + 1e-9) {
      throw InputError(fmt::format("a probability must be between 0 and 1, but one is {}", prob));
    }
    sum += prob;
  }
  const auto total = static_cast<double>(sum);
  if (std::abs(total - 1) > 0.001 && std::abs(total - 1) > rounding_allowance(probs)) {
    throw InputError(fmt::format("the probabilities sum to {:.6g}, not 1", total));
  }
  return std::abs(total - 1) < 5e-16 ? 1 : total;  // so that a size that is written and read again stays the same
}

void sort_finite(std::vector<double>& values) {
  // Highway's sorter asks the system for a seed at each call, which costs more than ranking a few values does.
  constexpr std::size_t few = 48;
  if (values.size() > few) {
    thread_local const hwy::Sorter sort;
    sort(values.data(), values.size(), hwy::SortAscending());
    return;
  }
  std::array<double, few> ranks{};
  for (const double value : values) {
    for (std::size_t k = 0; k < values.size(); ++k) ranks[k] += value < values[k] ? 1.0 : 0.0;
  }
  std::array<double, few> by_rank{};
  for (std::size_t k = 0; k < values.size(); ++k) by_rank[static_cast<int>(ranks[k])] = values[k];
  std::partial_sum(by_rank.begin(), by_rank.begin() + std::ssize(values), values.begin(),
                   [](double tied, double value) { return std::max(tied, value); });
}

/// Most samples are small whole numbers, which are quicker to count than to sort. Returns false for any others.
bool count_small_wholes(SizeData& data) {
  constexpr unsigned range = 4096;
  const auto is_small_whole = [](double value) {
    return !std::signbit(value) && value < range && value == static_cast<int>(value);
  };
  if (data.samples.empty() || !std::ranges::all_of(data.samples, is_small_whole)) return false;
  std::array<std::uint64_t, range / 64> seen{};
  unsigned most = 0;
  for (const double value : data.samples) {
    const auto whole = static_cast<unsigned>(value);
    seen[whole / 64] |= std::uint64_t{1} << (whole % 64);
    most = std::max(most, whole);
  }
  std::array<std::uint16_t, range> atom_of;  // NOLINT(cppcoreguidelines-pro-type-member-init): set for what was seen
  std::size_t atoms = 0;
  for (unsigned word = 0; word <= most / 64; ++word) atoms += std::popcount(seen[word]);
  data.values.reserve(atoms);
  for (unsigned word = 0; word <= most / 64; ++word) {
    for (std::uint64_t bits = seen[word]; bits != 0; bits &= bits - 1) {
      const unsigned whole = 64 * word + std::countr_zero(bits);
      atom_of[whole] = static_cast<std::uint16_t>(data.values.size());
      data.values.push_back(whole);
    }
  }
  data.probs.resize(atoms);
  for (const double value : data.samples) ++data.probs[atom_of[static_cast<unsigned>(value)]];
  for (double& prob : data.probs) prob /= static_cast<double>(data.samples.size());
  return true;
}

}  // namespace

Size::Size(SizeData&& data) {
  if (data.law) {
    data.mean = data.law->mean();
    data.variance = data.law->variance();
  } else {
    data.mean = std::inner_product(data.values.begin(), data.values.end(), data.probs.begin(), 0.0);
    for (std::size_t k = 0; k < data.values.size(); ++k) {
      data.variance += data.probs[k] * (data.values[k] - data.mean) * (data.values[k] - data.mean);
    }
    if (std::isinf(data.mean)) data.variance = data.mean;
  }
  data_ = std::make_shared<const SizeData>(std::move(data));
}

Size::Size(double value) : Size(SizeData{.values = {checked_value(value)}, .probs = {1.0}}) {}

Size Size::discrete(const std::vector<double>& values, const std::vector<double>& probs) {
  if (values.size() != probs.size()) {
    throw InputError(fmt::format("there are {} values but {} probabilities", values.size(), probs.size()));
  }
  if (values.empty()) throw InputError("there are no values");
  const double total = checked_total(probs);
  std::vector<std::pair<double, double>> atoms;
  atoms.reserve(values.size());
  for (std::size_t k = 0; k < values.size(); ++k) atoms.emplace_back(checked_value(values[k]), probs[k] / total);
  std::ranges::sort(atoms);
  SizeData data;
  for (const auto& [value, prob] : atoms) {
    if (prob == 0) continue;
    if (!data.values.empty() && data.values.back() == value) {
      data.probs.back() += prob;
    } else {
      data.values.push_back(value);
      data.probs.push_back(prob);
    }
  }
  if (data.probs.size() == 1) data.probs[0] = 1;
  return Size(std::move(data));
}

Size Size::samples(std::vector<double> observations) {
  SizeData data{.samples = std::move(observations)};
  if (count_small_wholes(data)) return Size(std::move(data));
  thread_local std::vector<double> sorted;
  sorted.clear();
  std::size_t infinite = 0;  // set aside, since the sorter pads with the largest finite number
  for (double& value : data.samples) {
    if (std::isnan(value)) continue;
    value = checked_value(value);
    if (std::isinf(value)) {
      ++infinite;
    } else {
      sorted.push_back(value);
    }
  }
  sort_finite(sorted);
  sorted.insert(sorted.end(), infinite, HUGE_VAL);
  if (sorted.empty()) throw InputError("there are no samples");

  std::size_t distinct = 1;
  for (std::size_t k = 1; k < sorted.size(); ++k) distinct += sorted[k] != sorted[k - 1] ? 1 : 0;
  data.values.resize(distinct);
  data.probs.resize(distinct);
  for (std::size_t k = 0, atom = 0; k < sorted.size(); ++k) {
    atom += k > 0 && sorted[k] != sorted[k - 1] ? 1 : 0;
    data.values[atom] = sorted[k];
    ++data.probs[atom];
  }
  for (double& prob : data.probs) prob /= static_cast<double>(sorted.size());
  return Size(std::move(data));
}

Size Size::law(const std::string& name, const std::map<std::string, double>& parameters) {
  SizeData data = law_from_parameters(name, parameters);
  data.law_name = name;
  data.parameters = parameters;
  return Size(std::move(data));
}

double Size::mean() const { return data_->mean; }
double Size::variance() const { return data_->variance; }

double Size::tail(double x) const {
  if (data_->law) return data_->law->tail(x);
  double sum = 0;
  for (std::size_t k = data_->values.size(); k > 0 && data_->values[k - 1] > x; --k) sum += data_->probs[k - 1];
  return x < data_->values.front() ? 1 : std::min(sum, 1.0);
}

double Size::quantile(double level) const {
  if (std::isnan(level) || level < 0 || level > 1) {
    throw InputError(fmt::format("a quantile's level must be between 0 and 1, not {}", level));
  }
  if (data_->law) return data_->law->quantile(level);
  if (level == 1) return data_->values.back();
  double sum = 0;
  for (std::size_t k = 0; k < data_->values.size(); ++k) {
    sum += data_->probs[k];
    if (sum >= level * (1 - 1e-13)) return data_->values[k];
  }
  return data_->values.back();
}

double partial_mean(const Size& size, double x) {
  const SizeData& data = size.data();
  if (data.law) return data.law->partial_mean(x);
  double sum = 0;
  for (std::size_t k = 0; k < data.values.size() && data.values[k] <= x; ++k) sum += data.values[k] * data.probs[k];
  return sum;
}

bool law_precedes(const Size& a, const Size& b) {
  const auto key = [](const SizeData& data) {
    return std::tie(data.mean, data.values, data.probs, data.law_name, data.parameters);
  };
  return key(a.data()) < key(b.data());
}

}  // namespace lecam
