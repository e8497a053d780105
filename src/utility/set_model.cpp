#include "utility/set_model.hpp"

#include <algorithm>
#include <cmath>

#include "probability/size_data.hpp"

namespace lecam::utility {
namespace {

constexpr double affordable_pass = 4e8;

TimeGrid grid_for(const SetInstance& instance, const Standing& standing, double spread, double fineness) {
  const Set& best = *standing.best();
  const auto chosen = static_cast<double>(best.size());
  const auto is_smooth = [&](int item) { return is_continuous(instance.sizes[item]) && standing.payoff().falls(); };
  const double rough = chosen - static_cast<double>(std::ranges::count_if(best, is_smooth));
  double wanted = spread / (50 * rough + fineness * (20 + 8 * std::sqrt(chosen)));

  const Payoff& payoff = standing.payoff();
  const double window = std::min(12 * spread + payoff.horizon() - payoff.plateau(), payoff.horizon());
  const auto pass_work = [&](double cell) {
    double taps = 0;
    for (const Size& size : instance.sizes) {
      const detail::SizeData& data = size.data();
      const double reach = std::min(10 * std::sqrt(data.variance), payoff.horizon()) / cell + 1;
      taps += 5 + (data.law ? reach : std::min(reach, static_cast<double>(data.values.size())));
    }
    return 0.3 * taps * window / cell;
  };
  TimeGrid finest(instance.sizes, payoff);
  if (finest.exact() && pass_work(finest.cell()) <= (finest.cell() >= wanted / 4 ? 4 * affordable_pass : 1e5))
    return finest;
  wanted = std::max(wanted, window / 1e5);
  while (pass_work(wanted) > affordable_pass && wanted < window) wanted *= 1.5;
  return finest.with_cells_of(1.5 * wanted);
}

Curve envelope_of(Curve curve) {
  double highest = curve.before;
  for (double& value : curve.values) value = highest = std::max(highest, value);
  curve.after = std::max(curve.after, highest);
  curve.trim_upwards(0);
  return curve;
}

}  // namespace

std::vector<double> SetInstance::cautious_weights(double caution) const {
  std::vector<double> weights;
  double total = 0;
  for (const Moments& one : moments) {
    total += std::abs(weights.emplace_back(std::min(one.mean, 1e200) + caution * std::min(one.variance, 1e200)));
  }
  // An item that may never finish is worse than all that do.
  for (std::size_t k = 0; k < weights.size(); ++k) {
    if (moments[k].never > 0) weights[k] += (total + 1e-200) * (1 + std::min(moments[k].never, 50.0));
  }
  return weights;
}

std::vector<double> SetInstance::tilted_weights(double tilt) const {
  std::vector<double> weights;
  for (const Size& size : sizes) weights.push_back(std::min(tilted_weight(size, tilt), 1e7));
  return weights;
}

SetModel::SetModel(const SetInstance& instance, const Standing& standing, double fineness, Pace& pace)
    : spread(standing.spread_of_best(instance.moments)),
      grid(grid_for(instance, standing, spread, fineness)),
      tolerance(std::max(4e-15 * standing.payoff().range(),
                         standing.gap() / 200 / static_cast<double>(instance.sizes.size() + 1))),
      payoff(grid.payoff_curve(std::ssize(instance.sizes))),
      envelope(envelope_of(payoff)) {
  const auto past = static_cast<double>(grid.budget() + 1);
  const double negligible =
      std::max(tolerance, standing.gap() / 30 / static_cast<double>(standing.best()->size() + 1)) /
      standing.payoff().range();
  for (const Size& size : instance.sizes) {
    const GridLaw& law = laws.emplace_back(grid.law(size, negligible));
    pace.spend_or_stop(200 + 100 * static_cast<double>(law.cells.size()));
    double mean = law.beyond * past;
    for (std::size_t k = 0; k < law.cells.size(); ++k) mean += law.masses[k] * law.cells[k];
    double variance = law.beyond * (past - mean) * (past - mean);
    for (std::size_t k = 0; k < law.cells.size(); ++k)
      variance += law.masses[k] * (law.cells[k] - mean) * (law.cells[k] - mean);
    means.push_back(mean);
    variances.push_back(variance);
  }
}

Curve SetModel::before(Curve curve, const Set& items, Pace& pace) const {
  for (const int item : items) {
    curve = curve.delayed(laws[item], grid.budget());
    curve.trim_upwards(tolerance);
    pace.spend_or_stop(work_of(laws[item], curve.values.size()));
  }
  return curve;
}

std::vector<double> SetModel::marginal_weights(const Set& set, Pace& pace) const {
  Curve worth = envelope;
  for (const int item : set) {
    worth = worth.delayed(laws[item], 2 * grid.budget() + 2);
    worth.trim_upwards(tolerance);
    pace.spend_or_stop(work_of(laws[item], worth.values.size()));
  }
  // A set that is hopeless or certain has no slope, so it is judged where it would begin to have one.
  const double rise = worth.after - worth.before;
  std::int64_t at = std::clamp(grid.budget(), worth.first, worth.end());
  while (at < worth.end() && worth.at(at) < worth.before + 1e-3 * rise) ++at;
  while (at > worth.first && worth.at(at) > worth.after - 1e-4 * rise) --at;
  const auto reach = static_cast<std::int64_t>(spread / grid.cell() / 4) + 1;
  const double slope = (worth.at(at + reach) - worth.at(at - reach)) / static_cast<double>(2 * reach);
  if (!(slope > 1e-12 * rise)) return means;

  std::vector<double> weights;
  for (std::size_t item = 0; item < laws.size(); ++item) {
    const GridLaw& law = laws[item];
    const auto centre = static_cast<std::int64_t>(means[item]);
    double expected = law.beyond * worth.before;
    for (std::size_t k = 0; k < law.cells.size(); ++k) expected += law.masses[k] * worth.at(at + centre - law.cells[k]);
    weights.push_back(std::max(0.0, static_cast<double>(centre) + (worth.at(at) - expected) / slope));
  }
  return weights;
}

}  // namespace lecam::utility
