#include "utility/worth.hpp"

#include <algorithm>

#include "probability/signature_sum.hpp"
#include "probability/total_law.hpp"

namespace lecam::utility {
namespace {

constexpr double cheap_work = 3e6;
constexpr double most_refining_work = 2e10;

double expectation(const TotalLaw::Side& side, double tick, const Payoff& payoff) {
  const bool blurred = side.blur_from < side.blur_to;
  double above_past = 0;
  double mass = 0;
  for (const Atom& atom : side.atoms) {
    const double total = static_cast<double>(atom.ticks) * tick;
    const double earned = blurred ? payoff.average(total + side.blur_from, total + side.blur_to) : payoff.within(total);
    above_past += atom.mass * (earned - payoff.past());
    mass += atom.mass;
  }
  return payoff.past() + above_past / (side.whole ? mass : 1);  // so that certainty comes out as exactly 1
}

Bracket bracket_of(const TotalLaw& law, const Payoff& payoff) {
  const auto on = [&](const TotalLaw::Side& side, const Payoff& part) {
    return expectation(side, law.ruler().length(1), part);
  };
  if (law.exact()) {
    const double value = std::clamp(on(law.early(), payoff), payoff.bottom(), payoff.top());
    return {value, value};
  }
  const auto [falls, rises] = payoff.as_difference();
  Bracket bracket{payoff.bottom(), payoff.top()};
  bracket.intersect({on(law.late(), falls) - on(law.early(), rises), on(law.early(), falls) - on(law.late(), rises)});
  return bracket;
}

Bracket bracket_of(const NearLaw& law, const Payoff& payoff) {
  double value = payoff.past();
  for (std::size_t cell = 0; cell < law.masses.size(); ++cell) {
    value += law.masses[cell] * (payoff.within(static_cast<double>(cell) * law.step) - payoff.past());
  }
  Bracket bracket{payoff.bottom(), payoff.top()};
  bracket.intersect({value - law.error * payoff.range(), value + law.error * payoff.range()});
  return bracket;
}

bool refined(TotalLaw& law, Pace& pace, bool on_two_threads = false) {
  const double before = law.work();
  const bool finer = law.refine(most_refining_work, [&] { return !pace.look(); }, on_two_threads);
  pace.spend(law.work() - before);
  return finer;
}

double time_of(const TotalLaw& law, const TotalLaw::Side& side, double level, double blur) {
  double mass = 0;
  for (const Atom& atom : side.atoms) {
    mass += atom.mass;
    if (mass >= level - level_slack) return std::max(0.0, law.ruler().length(atom.ticks) + blur);
  }
  return HUGE_VAL;
}

}  // namespace

Bracket expected_payoff(std::span<const Size> sizes, const Payoff& payoff, const Precision& precision, Pace& pace,
                        bool on_two_threads) {
  const double most_error = std::min(1e-6, precision.width / (2 * payoff.range() + 1e-300));
  if (const std::optional<NearLaw> near = law_by_signature(sizes, payoff.horizon(), most_error)) {
    pace.spend(near->work);
    return bracket_of(*near, payoff);
  }
  TotalLaw law(sizes, payoff.horizon(), std::min(1e-5, precision.width / (50 * payoff.range() + 1e-300)));
  pace.spend(law.work());
  Bracket bracket = bracket_of(law, payoff);
  while (!precision.met_by(bracket, law.work() > cheap_work) && refined(law, pace, on_two_threads)) {
    bracket.intersect(bracket_of(law, payoff));
  }
  return bracket;
}

Bracket total_quantile(std::span<const Size> sizes, double level, double width, Pace& pace) {
  Moments total;
  for (const Size& size : sizes) total += moments_of(size);
  const double given_finite = (level - level_slack) * std::exp(total.never);
  if (given_finite > 1) return {HUGE_VAL, HUGE_VAL};
  // By Markov's and Cantelli's inequalities the time is below this, with room for rounding.
  const double rest = std::max(1 - given_finite, 1e-15);
  const double limit =
      std::min({2 * total.most, 2 * total.mean / rest, 2 * total.mean + std::sqrt(total.variance / rest), 1e300});
  const double negligible = std::min(level, 1 - level) * std::min(width, 1e-3) / 20;
  TotalLaw law(sizes, limit, negligible);
  pace.spend(law.work());
  Bracket time{0, limit};
  while (true) {
    time.intersect(
        {time_of(law, law.early(), level, law.early().blur_from), time_of(law, law.late(), level, law.late().blur_to)});
    if (time.width() <= width * time.upper) return time;
    if (time.upper < law.ruler().limit_length() / 4) {
      law = TotalLaw(sizes, 1.5 * time.upper, negligible);
    } else if (!refined(law, pace)) {
      return time;
    }
  }
}

std::vector<Size> sizes_at(std::span<const Size> sizes, std::span<const int> items) {
  std::vector<Size> chosen;
  chosen.reserve(items.size());
  for (const int item : items) chosen.push_back(sizes[item]);
  return chosen;
}

}  // namespace lecam::utility
