#include "packing/variance_bound.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "packing/tail_floors.hpp"
#include "packing/volume_bound.hpp"
#include "probability/size_data.hpp"
#include "search/linear_program.hpp"

namespace lecam::packing {
namespace {

using Label = TailFloors::Label;

struct Effort {
  std::size_t rows;
  double cells_per_item;  ///< Of an item of the usual mean.
  double most_work;
};

constexpr std::array<Effort, variance_efforts> efforts = {
    {{64, 25, 4e9}, {200, 25, 4e9}, {600, 25, 1e10}, {1000, 75, 4e10}}};
constexpr int ratios = 64;

/// Cells are strides of ticks, or parts of a tick: centres must be whole cells, and should be near the means.
struct CentringGrid {
  CentringGrid(const Instance& instance, const Effort& effort) {
    const auto wanted =
        static_cast<std::int64_t>(effort.cells_per_item * std::clamp(instance.items_per_bin, 15.0, 150.0));
    const bool short_enough = instance.ruler.exact() && instance.capacity <= 2 * wanted;
    stride = short_enough ? 1 : stride_for(instance.capacity, 2 * wanted);
    parts = static_cast<std::int32_t>((wanted * stride + instance.capacity - 1) / instance.capacity);
  }

  [[nodiscard]] double cells(std::int64_t ticks) const {
    return static_cast<double>(ticks) / static_cast<double>(stride) * parts;
  }

  std::int64_t stride;
  std::int32_t parts;
};

/// A type's size rounded down: `certain` plus the cells of `law`.
struct Profile {
  std::size_t type = 0;
  GridLaw law{};
  double certain = 0;
  Label label{};     ///< Before any rounding.
  double trade = 0;  ///< The centre that needs as much room as a unit of variance.
  double rank = 0;   ///< The floors take items in this order.

  [[nodiscard]] double moment(double around, int power) const {
    double sum = 0;
    for (std::size_t k = 0; k < law.cells.size(); ++k)
      sum += law.masses[k] * std::pow(certain + law.cells[k] - around, power);
    return sum;
  }

  /// The certain size with the same exponential moment.
  [[nodiscard]] double bandwidth(double at_tilt) const {
    double sum = 0;
    for (std::size_t k = 0; k < law.cells.size(); ++k) {
      sum += law.masses[k] * std::exp(at_tilt * (law.cells[k] - law.cells.back()));
    }
    return certain + law.cells.back() + std::log(sum) / at_tilt;
  }
};

/// Chernoff's, for a bin full of such items.
double usual_tilt(const Profile& profile, double capacity, double risk) {
  const double exponent = -0.6 * std::log(risk);
  const auto share_of_bin = [&](double tilt) { return profile.bandwidth(tilt) / (capacity - exponent / tilt); };
  double tilt = 1.1 * exponent / capacity;
  for (double share = share_of_bin(tilt); tilt * capacity < 70 * exponent; tilt *= 1.1) {
    if (const double last = std::exchange(share, share_of_bin(1.1 * tilt)); share > last) break;
  }
  return tilt;
}

/// A floor is as low as its most harmless set, and rare peaks are more harmless than their moments say, so their labels
/// are shaded down. The constants were tuned on CPU traces; no choice of them can make the bound false.
void choose_label(Profile& profile, double capacity, double risk) {
  const double mean = profile.moment(0, 1);
  const double deviation = std::sqrt(profile.moment(mean, 2)) + 1e-6;
  const double skew = profile.moment(mean, 3) / std::pow(deviation, 3);
  const double kurtosis = std::clamp(profile.moment(mean, 4) / std::pow(deviation, 4), 1.0, 1e3);
  const double tilt = 0.9 * usual_tilt(profile, capacity, risk);
  const double variance = 2 / tilt * std::max(0.0, profile.bandwidth(tilt) - mean);
  profile.label = {
      .centre = mean - 0.04 * deviation * std::tanh(skew / 3),
      .variance = variance * std::pow(tilt * capacity / 27, 0.4) * std::pow(kurtosis / 5, -std::min(0.2, 3 * risk))};
  profile.trade = 0.22 * tilt;
  profile.rank = std::pow(profile.label.variance, 1.35) * std::pow(kurtosis, 0.4) / (mean + 1e-9);
}

Profile profile_of(const Instance& instance, std::size_t type, const CentringGrid& grid) {
  const Grid rounded{.stride = grid.stride, .negligible = 1e-3 * instance.risk};
  Profile profile{.type = type, .law = round_size(instance.types[type].size, instance.ruler, rounded, Rounding::down)};
  GridLaw& law = profile.law;
  law.add(instance.capacity / grid.stride + 1, std::exchange(law.beyond, 0));
  for (std::int32_t& cell : law.cells) cell *= grid.parts;
  profile.certain = grid.cells(law.shift);
  choose_label(profile, grid.cells(instance.capacity), instance.risk);
  return profile;
}

double expected_work(const Instance& instance, const Effort& effort, const CentringGrid& grid) {
  const double strides = grid.cells(instance.capacity) / grid.parts;
  double taps = 0;
  for (const Type& type : instance.types) {
    const double spanned = 1 + strides * std::min(1.0, 12 * std::sqrt(type.variance));
    const detail::SizeData& data = type.size.data();
    const double atoms = data.law ? spanned : std::min(spanned, static_cast<double>(data.values.size()));
    taps += (14 + atoms) * std::min(static_cast<double>(type.items.size()), 1 + 1 / (type.mean + 1e-9));
  }
  return 0.04 * taps * static_cast<double>(effort.rows) * grid.cells(instance.capacity);
}

/// Returns the label of each type. The centre makes up for the rounding of the variance.
std::vector<Label> offer_all(const Instance& instance, std::vector<Profile> profiles, TailFloors& floors, Pace& pace) {
  std::ranges::stable_sort(profiles, {}, &Profile::rank);
  std::vector<Label> labels(profiles.size());
  for (const Profile& profile : profiles) {
    Label& label = labels[profile.type];
    label.variance = floors.countable(profile.label.variance);
    const double centre = profile.label.centre + profile.trade * (profile.label.variance - label.variance);
    label.centre = profile.certain + std::max(0.0, std::round(centre - profile.certain));
    for (std::size_t left = instance.types[profile.type].items.size(); left > 0 && pace.going(); --left) {
      if (!floors.add(profile.law, profile.certain, label, pace)) break;
    }
  }
  return labels;
}

/// min(centre, variance / t) for t = 0 and for ratios t that span those of the items.
class Gauge {
 public:
  explicit Gauge(const std::vector<Label>& labels) {
    const auto ratio = [](const Label& label) { return (label.variance + 0.01) / (label.centre + 1); };
    const double most = ratio(std::ranges::max(labels, {}, ratio));
    const double least = std::max(1e-4 * most, ratio(std::ranges::min(labels, {}, ratio)));
    for (int k = 0; k < ratios; ++k) ratios_.push_back(least * std::pow(most / least, k / (ratios - 1.0)));
  }

  [[nodiscard]] std::vector<double> weights(const Label& label) const {
    std::vector<double> weights = {label.centre};
    for (const double ratio : ratios_) weights.push_back(std::min(label.centre, label.variance / ratio));
    return weights;
  }

 private:
  std::vector<double> ratios_;
};

/// `limits` are by offer.
VariancePrices mix_weights(const Instance& instance, const std::vector<Label>& labels, std::span<const BinOffer> offers,
                           const std::vector<std::vector<Label>>& limits, Pace& pace) {
  const Gauge gauge(labels);
  std::vector<double> totals(ratios + 1);
  for (std::size_t t = 0; t < labels.size(); ++t) {
    const std::vector<double> weights = gauge.weights(labels[t]);
    const auto copies = static_cast<double>(instance.types[t].items.size());
    for (std::size_t k = 0; k < totals.size(); ++k) totals[k] += copies * weights[k];
  }
  LinearProgram program(totals);
  std::vector<int> rows(totals.size());
  std::iota(rows.begin(), rows.end(), 0);
  const double dearest = std::ranges::max(offers, {}, &BinOffer::cost).cost;
  for (std::size_t offer = 0; offer < offers.size(); ++offer) {
    const double cost = 1e-3 + (dearest > 0 ? offers[offer].cost / dearest : 1);
    for (const Label& limit : limits[offer]) program.add_column(cost, rows, gauge.weights(limit));
  }
  if (!program.solve(pace)) return {};

  std::vector<double> mix;
  for (const double dual : program.duals()) mix.push_back(std::max(0.0, dual));
  const auto weigh = [&](const Label& label) {
    return std::inner_product(mix.begin(), mix.end(), gauge.weights(label).begin(), 0.0);
  };
  VariancePrices found;
  for (const Label& label : labels) found.prices.push_back(weigh(label));
  for (const std::vector<Label>& of_offer : limits) {
    double& most = found.most.emplace_back(0);
    for (const Label& limit : of_offer) most = std::max(most, weigh(limit) * (1 + 1e-10));
  }
  return found;
}

}  // namespace

VariancePrices variance_prices(const Instance& instance, std::span<const BinOffer> offers, int effort, Pace& pace) {
  if (!instance.independent || instance.capacity == 0 || instance.risk >= 0.5) return {};
  if (std::ranges::all_of(instance.types, [](const Type& type) { return is_certain(type.size); })) return {};
  const Effort& chosen = efforts.at(effort);
  const CentringGrid grid(instance, chosen);
  if (expected_work(instance, chosen, grid) > chosen.most_work) return {};

  std::vector<Profile> profiles;
  for (std::size_t type = 0; type < instance.types.size(); ++type) {
    profiles.push_back(profile_of(instance, type, grid));
    if (!pace.spend(400 * static_cast<double>(profiles.back().law.cells.size()))) return {};
  }
  TailFloors floors(grid.cells(instance.capacity), instance.risk, chosen.rows);
  const std::vector<Label> labels = offer_all(instance, std::move(profiles), floors, pace);
  if (!pace.going()) return {};
  std::vector<std::vector<Label>> limits(offers.size());
  for (std::size_t offer = 0; offer < offers.size(); ++offer) {
    const auto ticks = static_cast<std::int64_t>(instance.ruler.floor_of_any(offers[offer].capacity));
    for (const auto& [variance, centre] : floors.limits()) {
      if (std::isinf(centre)) return {};
      limits[offer].push_back({std::max(0.0, centre - grid.cells(instance.capacity - ticks)), variance});
    }
  }
  return mix_weights(instance, labels, offers, limits, pace);
}

double variance_bound(const Instance& instance, int effort, Pace& pace) {
  auto [weights, most] = variance_prices(instance, std::array{BinOffer{instance.problem.capacity}}, effort, pace);
  if (weights.empty() || most[0] == 0) return 0;
  for (double& weight : weights) weight = std::min(1.0, weight / most[0]);
  return bins_for_weights(instance, weights);
}

}  // namespace lecam::packing
