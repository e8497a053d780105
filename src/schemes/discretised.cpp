#include "schemes/discretised.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "probability/discretisation.hpp"
#include "probability/size_data.hpp"
#include "search/random.hpp"

namespace lecam::schemes {
namespace {

constexpr std::size_t few_light_sizes = 8;
constexpr std::size_t sampled_items = 300;
constexpr std::ptrdiff_t enumerable_items = 30;

double mean_cell(const GridLaw& law) {
  return std::inner_product(law.masses.begin(), law.masses.end(), law.cells.begin(), 0.0);
}

/// A probability that is a multiple but for floating-point error stays as it is.
double multiple_below(double mass, double step) { return std::min(mass, std::floor(mass / step * (1 + 1e-13)) * step); }

GridLaw with_probabilities_rounded(const GridLaw& law, double step) {
  GridLaw kept{.beyond = multiple_below(law.beyond, step)};
  for (std::size_t k = 0; k < law.cells.size(); ++k) {
    if (law.cells[k] > 0) kept.add(law.cells[k], multiple_below(law.masses[k], step));
  }
  GridLaw rounded{.beyond = kept.beyond};
  rounded.add(0, 1 - activity(kept));
  for (std::size_t k = 0; k < kept.cells.size(); ++k) rounded.add(kept.cells[k], kept.masses[k]);
  return rounded;
}

}  // namespace

double activity(const GridLaw& law) {
  const bool has_zero = !law.cells.empty() && law.cells[0] == 0;
  return std::accumulate(law.masses.begin() + (has_zero ? 1 : 0), law.masses.end(), law.beyond);
}

Discretised::Discretised(std::span<const Size> sizes, const Scheme& scheme, const Allowance& allowance, Pace& pace)
    : limit(allowance.limit) {
  round_sizes(sizes, scheme, allowance, pace);
  split(sizes, scheme, allowance);
  thin_light_sizes(scheme.paper_constants ? 1 : 1 + std::min(0.5, 2 * allowance.lost_size / (limit + 1e-300)));
  round_probabilities(scheme, allowance);
}

void Discretised::round_sizes(std::span<const Size> sizes, const Scheme& scheme, const Allowance& allowance,
                              Pace& pace) {
  const Ruler ruler(sizes, limit, 1e15);
  const auto ticks = static_cast<std::int64_t>(ruler.limit());
  double active = 1;
  for (const int item : allowance.typical) active += sizes[item].tail(0);
  const double cells = std::clamp(limit * active / (allowance.lost_size + 1e-300), 8.0, allowance.most_cells);
  const bool has_step = ruler.exact() && std::ranges::none_of(sizes, is_continuous);
  std::int64_t stride = stride_for(ticks, static_cast<std::int64_t>(has_step && ticks < 2000 ? 2000 : cells));
  if (scheme.grid || scheme.paper_constants) {
    const double wanted = scheme.grid.value_or(std::pow(scheme.epsilon, 5)) * limit;
    stride = std::max<std::int64_t>(1, static_cast<std::int64_t>(wanted / ruler.length(1) * (1 + 1e-12)));
  }
  step = ruler.length(stride);
  last = static_cast<std::int32_t>(ticks / stride);

  double small = scheme.paper_constants ? std::pow(scheme.epsilon, 4) * limit : allowance.small_size;
  if (scheme.small_size) small = *scheme.small_size * limit;
  const auto small_cells = static_cast<std::int32_t>(std::min<double>(last, small / step * (1 + 1e-12)));
  const double threshold = ruler.length(Ticks{stride} * small_cells);
  for (const Size& size : sizes) {
    const bool has_small = small_cells > 0 && partial_mean(size, std::nextafter(threshold, 0.0)) > 0;
    laws.push_back(has_small ? discretise(size, ruler, {stride, small_cells})
                             : round_size(size, ruler, {.stride = stride, .shifts = false}, Rounding::down));
    if (has_small) small_size = threshold;
    const double mean = partial_mean(size, limit);
    const double lost = mean - mean_cell(laws.back()) * step;
    lost_size.push_back(lost > 1e-14 * mean ? lost : 0);
    pace.spend_or_stop(300 + (size.data().law ? 150 : 20) * static_cast<double>(laws.back().cells.size()));
  }
}

void Discretised::split(std::span<const Size> sizes, const Scheme& scheme, const Allowance& allowance) {
  // Le Cam's error is at most about half the threshold times the light items' total rate.
  const double most = std::min(0.3, 2 * allowance.probability);
  double rate = 1e-300;
  for (const int item : allowance.typical) rate += activity(laws[item]) <= most ? activity(laws[item]) : 0;
  heavy_threshold = std::min(most, 3 * allowance.probability / rate);
  // A larger error is of more use than a multitude of nearly light items to enumerate.
  const auto is_nearly_light = [&](const GridLaw& law) {
    return activity(law) > heavy_threshold && activity(law) <= most / 4;
  };
  if (std::ranges::count_if(laws, is_nearly_light) > enumerable_items) heavy_threshold = most / 4;
  const bool by_mean = scheme.paper_constants && !scheme.heavy;
  if (by_mean) heavy_threshold = std::pow(scheme.epsilon, allowance.rounds_heavy ? 15 : 10);
  heavy_threshold = scheme.heavy.value_or(heavy_threshold);
  for (int item = 0; item < std::ssize(laws); ++item) {
    const double measure = by_mean ? capped_mean(sizes[item], limit) / limit : activity(laws[item]) * (1 - 1e-12);
    heavy.push_back(allowance.probability == 0 || !(measure <= heavy_threshold));
    if (!heavy.back()) light.push_back(item);
  }
}

void Discretised::thin_light_sizes(double ratio) {
  std::set<std::int32_t> cells;
  bool any_beyond = false;
  for (const int item : light) {
    cells.insert(laws[item].cells.begin(), laws[item].cells.end());
    any_beyond |= laws[item].beyond > 0;
  }
  cells.erase(0);
  for (const std::int32_t cell : cells) {
    const bool stands_out = light_cells.empty() || cell >= ratio * light_cells.back();
    if (stands_out || cells.size() <= few_light_sizes) light_cells.push_back(cell);
  }
  for (const int item : light) {
    const GridLaw& law = laws[item];
    GridLaw thinned{.beyond = law.beyond};
    for (std::size_t k = 0; k < law.cells.size(); ++k) {
      thinned.add(law.cells[k] == 0 ? 0 : std::ranges::upper_bound(light_cells, law.cells[k])[-1], law.masses[k]);
    }
    lost_size[item] += std::max(0.0, mean_cell(law) - mean_cell(thinned)) * step;
    laws[item] = std::move(thinned);
  }
  if (any_beyond) light_cells.push_back(last + 1);
}

void Discretised::round_probabilities(const Scheme& scheme, const Allowance& allowance) {
  Set rounded;
  for (int item = 0; item < std::ssize(laws); ++item) {
    if (heavy[item] == allowance.rounds_heavy) rounded.push_back(item);
  }
  Set sample = rounded;
  Random random(0, 0);
  for (std::size_t k = 0; k < sampled_items && sample.size() > sampled_items; ++k)
    sample[k] = rounded[random.below(rounded.size())];
  sample.resize(std::min(sample.size(), sampled_items));
  const auto typical_loss = [&](double quantum) {
    double lost = 0;
    for (const int item : sample)
      lost += activity(laws[item]) - activity(with_probabilities_rounded(laws[item], quantum));
    return lost * static_cast<double>(std::min(rounded.size(), allowance.typical.size() + 1)) /
           static_cast<double>(sample.size() + 1);
  };
  std::int64_t parts = 10;
  while (parts < 1'000'000'000'000 && typical_loss(1 / static_cast<double>(parts)) > allowance.lost_mass) {
    parts = stride_for(2 * parts, 1);
  }
  signature_step = 1 / static_cast<double>(parts);
  if (scheme.paper_constants) {
    signature_step =
        std::max(1e-15, allowance.rounds_heavy ? std::pow(scheme.epsilon, 22)
                                               : std::pow(scheme.epsilon, 6) / static_cast<double>(laws.size() + 1));
  }
  signature_step = scheme.signature_step.value_or(signature_step);
  lost_mass.assign(laws.size(), 0);
  for (const int item : rounded) {
    const double before = activity(laws[item]);
    laws[item] = with_probabilities_rounded(laws[item], signature_step);
    lost_mass[item] = before - activity(laws[item]) > 1e-14 * before ? before - activity(laws[item]) : 0;
  }
}

void Discretised::add_rates(int item, Rates& rates) const {
  const GridLaw& law = laws[item];
  for (std::size_t k = 0; k < law.cells.size(); ++k) {
    if (law.cells[k] > 0)
      rates[std::ranges::lower_bound(light_cells, law.cells[k]) - light_cells.begin()] += law.masses[k];
  }
  if (law.beyond > 0) rates.back() += law.beyond;
}

Rates Discretised::rates_of(const Set& set) const {
  Rates rates(light_cells.size());
  for (const int item : set) {
    if (!heavy[item]) add_rates(item, rates);
  }
  return rates;
}

DenseLaw Discretised::poisson_law(const Rates& rates) const {
  GridLaw jumps;
  for (std::size_t k = 0; k < rates.size(); ++k) {
    if (light_cells[k] <= last) jumps.add(light_cells[k], rates[k]);
    if (light_cells[k] > last) jumps.beyond = rates[k];
  }
  Signature signature;
  signature.add(jumps);
  return compound_poisson(signature, last, Overflow::by_difference);
}

double Discretised::small_size_spread() const { return std::sqrt(small_size) * std::sqrt(limit); }

std::vector<std::pair<std::string, double>> Discretised::thresholds() const {
  const double whole = std::max(limit, step);
  return {{"grid", step / whole},
          {"small_size", small_size / whole},
          {"heavy", heavy_threshold},
          {"signature_step", signature_step}};
}

void Discretised::describe(SchemeReport& report) const {
  report.heavy_items = laws.size() - light.size();
  report.light_items = light.size();
  report.thresholds = thresholds();
  report.rounding_error = report.le_cam_error = report.signature_error = 0;
}

void Discretised::note_errors(const Set& set, SchemeReport& report) const {
  double size = small_size_spread();
  double le_cam = 0;
  double mass = 0;
  for (const int item : set) {
    size += lost_size[item];
    le_cam += heavy[item] ? 0 : std::pow(activity(laws[item]), 2);
    mass += lost_mass[item];
  }
  report.rounding_error = std::max(report.rounding_error, size / std::max(limit, step));
  report.le_cam_error = std::max(report.le_cam_error, le_cam);
  report.signature_error = std::max(report.signature_error, mass);
}

}  // namespace lecam::schemes
