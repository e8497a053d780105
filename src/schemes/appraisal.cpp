#include "schemes/appraisal.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "probability/convolution.hpp"
#include "probability/moments.hpp"

namespace lecam::schemes {
namespace {

double shifted_dot(const std::vector<double>& by_room, const std::vector<double>& masses, std::int32_t shift) {
  if (shift >= std::ssize(by_room)) return 0;
  return std::inner_product(by_room.rbegin() + shift, by_room.rend(), masses.begin(), 0.0);
}

}  // namespace

Appraisal::Appraisal(std::span<const Size> sizes, const Discretised& discretised, utility::Payoff payoff, double slope,
                     std::size_t most_items, double spread)
    : items(discretised),
      payoff_(std::move(payoff)),
      falls_(payoff_.falls()),
      tilt_(1.5 / std::max(spread, items.step)),
      small_size_error_(items.small_size > 0 ? slope * items.small_size_spread() / (falls_ ? 2 : 1) : 0) {
  for (const Size& size : sizes) weights.push_back(std::clamp(tilted_weight(size, tilt_), 0.0, 1e9));

  std::vector<double> activities;
  for (const int item : items.light) activities.push_back(activity(items.laws[item]));
  std::ranges::sort(activities, std::greater());
  for (const double active : activities) {
    top_rates_.push_back(top_rates_.back() + active);
    top_errors_.push_back(top_errors_.back() + le_cam_error(active));
  }

  if (falls_) return;
  std::vector<double> errors;
  for (std::size_t item = 0; item < sizes.size(); ++item) {
    errors.push_back(slope * items.lost_size[item] + payoff_.range() * items.lost_mass[item]);
  }
  std::ranges::sort(errors, std::greater());
  errors.resize(std::min(errors.size(), most_items));
  rounding_error_ = std::accumulate(errors.begin(), errors.end(), 0.0);
}

double Appraisal::le_cam_error(double activity) const {
  const double some = -std::expm1(-activity);
  return payoff_.range() * (falls_ ? some - activity * (1 - some) : activity * some);
}

HeavyCurve Appraisal::no_heavy_items() const {
  const auto by_room = [&](const utility::Payoff& payoff) {
    std::vector<double> curve;
    for (std::int32_t cell = items.last; cell >= 0; --cell) {
      curve.push_back(payoff.within(cell * items.step) - payoff_.past());
    }
    return curve;
  };
  return {by_room(payoff_), falls_ ? std::vector<double>() : by_room(payoff_.envelope())};
}

HeavyCurve Appraisal::with(const HeavyCurve& curve, int item, Pace& pace) const {
  const GridLaw& law = items.laws[item];
  HeavyCurve next{std::vector<double>(curve.payoff.size()), std::vector<double>(curve.envelope.size())};
  pace.spend_or_stop(200 + items.last * (2 + 0.3 * static_cast<double>(law.cells.size())));
  if (law.cells.empty()) return next;
  if (falls_) {
    convolve(curve.payoff, law.cells, law.masses, next.payoff);
    return next;
  }
  convolve(curve.envelope, law.cells, law.masses, next.envelope);
  for (std::size_t k = 0; k < law.cells.size(); ++k) {  // the kernel takes no negative terms
    for (std::int32_t room = law.cells[k]; room <= items.last; ++room) {
      next.payoff[room] += law.masses[k] * curve.payoff[room - law.cells[k]];
    }
  }
  return next;
}

double Appraisal::worth(const HeavyCurve& curve, const Rates& rates, Pace& pace) const {
  if (rates.empty()) return payoff_.past() + curve.payoff.back();
  pace.spend_or_stop(400 + items.last * (12 + static_cast<double>(rates.size())));
  return payoff_.past() + shifted_dot(curve.payoff, items.poisson_law(rates).masses, 0);
}

std::vector<double> Appraisal::falls_by(const HeavyCurve& curve, const Rates& rates, Pace& pace) const {
  pace.spend_or_stop(400 + items.last * (12 + 2 * static_cast<double>(rates.size())));
  const std::vector<double> masses = items.poisson_law(rates).masses;
  const double now = shifted_dot(curve.payoff, masses, 0);
  std::vector<double> slopes;
  for (const std::int32_t cell : items.light_cells) slopes.push_back(now - shifted_dot(curve.payoff, masses, cell));
  return slopes;
}

double Appraisal::error(const Rates& rates) const {
  const double rate = std::accumulate(rates.begin(), rates.end(), 0.0);
  const std::size_t whole = std::ranges::upper_bound(top_rates_, rate) - top_rates_.begin() - 1;
  const double part = whole + 1 < top_rates_.size() ? le_cam_error(rate - top_rates_[whole]) : 0;
  return top_errors_[whole] + part + small_size_error_ + rounding_error_;
}

double Appraisal::at_most(const HeavyCurve& curve, double weight, Pace& pace) const {
  pace.spend_or_stop(50 + items.last);
  const std::vector<double>& by_room = falls_ ? curve.payoff : curve.envelope;
  // The others take at most `cell` whole cells with probability at most exp(tilt x (cell + 1) x step - weight).
  const double per_cell = tilt_ * items.step;
  const auto cell = static_cast<std::int32_t>(std::min<double>(items.last, std::floor(weight / per_cell)));
  double bound = by_room[items.last - cell] * std::min(1.0, std::exp(per_cell * (cell + 1) - weight));
  const double ratio = std::exp(-per_cell);
  double chance = std::min(1.0, std::exp(per_cell * cell - weight));
  for (std::int32_t room = items.last - cell + 1; room <= items.last; ++room) {
    bound += (by_room[room] - by_room[room - 1]) * chance;
    chance = std::max(chance * ratio, 1e-100);
  }
  return payoff_.past() + bound + small_size_error_;
}

double Appraisal::weight_of(const Rates& rates) const {
  double weight = 0;
  for (std::size_t k = 0; k < rates.size(); ++k) {
    const double size = std::min(items.light_cells[k] * items.step, items.limit);
    weight -= rates[k] * std::expm1(-tilt_ * size);
  }
  return weight;
}

}  // namespace lecam::schemes
