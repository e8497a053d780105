#include "report/selection_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "probability/moments.hpp"
#include "probability/size_data.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"
#include "utility/worth.hpp"

namespace lecam::report {
namespace {

/// The totals of the columns in which every size has a sample.
std::vector<double> replayed_totals(std::span<const Size> sizes) {
  std::vector<double> totals(sizes.empty() ? 0 : sizes[0].data().samples.size());
  for (const Size& size : sizes) {
    if (size.data().samples.size() != totals.size()) return {};
    std::ranges::transform(totals, size.data().samples, totals.begin(), std::plus());
  }
  std::erase_if(totals, [](double total) { return std::isnan(total); });
  return totals;
}

/// The middle of a bracket that is quick to get, to the digits that its width allows.
double estimate(const Goal& goal, std::span<const Size> sizes) {
  Pace pace([](double spent) { return spent < 3e6; });
  const auto* confidence = std::get_if<Confidence>(&goal);
  const Bracket bracket = confidence != nullptr
                              ? utility::total_quantile(sizes, confidence->level, 1e-4, pace)
                              : utility::expected_payoff(sizes, utility::Payoff::of(goal), {.width = 1e-4}, pace);
  if (!(bracket.width() > 0)) return bracket.upper;
  const double place = std::pow(10, std::floor(std::log10(bracket.width())) - 1);
  return std::round((bracket.lower + bracket.upper) / 2 / place) * place;
}

std::string heading_of(const Goal& goal) {
  if (const auto* confidence = std::get_if<Confidence>(&goal)) return percent(confidence->level) + " by";
  return std::holds_alternative<Deadline>(goal) ? "on time" : "utility";
}

std::string goal_figure(const Goal& goal, double figure, Round round) {
  return std::holds_alternative<Deadline>(goal) ? percent(figure, round) : amount(figure, round);
}

}  // namespace

std::string value_figure(const Goal& goal, double value) {
  return goal_figure(goal, value, std::holds_alternative<Confidence>(goal) ? Round::up : Round::down);
}

std::string bound_figure(const Goal& goal, double bound) {
  return goal_figure(goal, bound, std::holds_alternative<Confidence>(goal) ? Round::down : Round::up);
}

std::string comparison(const Goal& goal, double value, std::span<const Contender> contenders) {
  std::string table = fmt::format("\n{:20}{:>11}{:>11}", "", heading_of(goal), "mean");
  constexpr std::array levels = {0.5, 0.9, 0.95, 0.99};
  for (const double level : levels) table += fmt::format("{:>11}", percent(level) + " by");
  for (const auto& [name, sizes] : contenders) {
    const double mean = std::transform_reduce(sizes.begin(), sizes.end(), 0.0, std::plus(), std::mem_fn(&Size::mean));
    const std::string figure = &name == &contenders[0].name ? value_figure(goal, value)
                                                            : goal_figure(goal, estimate(goal, sizes), Round::nearest);
    table += fmt::format("\n{:20} {:>10} {:>10}", name, figure, amount(mean));
    for (const double level : levels) table += fmt::format(" {:>10}", amount(estimate(Confidence{level}, sizes)));
  }
  return table + "\n\n";
}

std::string worth_in_words(const Goal& goal, double value) {
  if (const auto* deadline = std::get_if<Deadline>(&goal)) {
    return fmt::format("It meets the deadline of {} with probability {}.\n", amount(deadline->time),
                       value_figure(goal, value));
  }
  if (const auto* confidence = std::get_if<Confidence>(&goal)) {
    return fmt::format("It is done by {} with probability at least {}.\n", value_figure(goal, value),
                       percent(confidence->level, Round::down));
  }
  return fmt::format("Its expected utility is {}.\n", value_figure(goal, value));
}

std::string worth_in_words(const Goal& goal, const Result<Selection>& result, std::string_view noun) {
  const std::string_view claim = std::holds_alternative<Confidence>(goal) ? "is that sure before" : "does better than";
  return worth_in_words(goal, result.value) +
         fmt::format("No {} {} {}.\n", noun, claim, bound_figure(goal, result.bound));
}

std::string replay_in_words(const Goal& goal, std::span<const Size> sizes, double value) {
  const std::vector<double> totals = replayed_totals(sizes);
  if (totals.size() < 2 || sizes.size() < 2) return {};
  const auto* confidence = std::get_if<Confidence>(&goal);
  const utility::Payoff payoff = confidence != nullptr ? utility::Payoff(Deadline{value}) : utility::Payoff::of(goal);
  const auto columns = static_cast<double>(totals.size());
  double earned = 0;
  for (const double total : totals) {
    earned += (total <= payoff.horizon() * (1 + 1e-12) ? payoff.within(total) : payoff.past()) / columns;
  }
  const std::string moments = counted(totals.size(), "moment");
  std::string text =
      std::holds_alternative<Utility>(goal)
          ? fmt::format("Replayed at the {} of the samples, its utility averages {}.\n", moments, amount(earned))
          : fmt::format("Replayed at the {} of the samples, it is done by {} at {} of them.\n", moments,
                        amount(payoff.horizon()), percent(earned));

  Moments independent;
  for (const Size& size : sizes) independent += moments_of(size);
  const double ratio = moments_of(Size::samples(totals)).variance / independent.variance;
  const double promised = confidence != nullptr ? confidence->level : value;
  const double share = payoff.range() > 0 ? (promised - payoff.bottom()) / payoff.range() : 0;
  const double noise = payoff.range() * (3 * std::sqrt(share * (1 - share) / columns) + 1 / columns);
  if (std::abs(std::log(ratio)) > std::max(0.4, 3 * std::sqrt(2 / columns)) || std::abs(earned - promised) > noise) {
    text += fmt::format(
        "Warning: these sizes are not independent, as the figures above assume. The total's standard deviation\n"
        "is {:.3g} in the replay, and would be {:.3g} if they were.\n",
        std::sqrt(ratio * independent.variance), std::sqrt(independent.variance));
  }
  return text;
}

std::string listing(std::span<const std::string> names, std::string_view separator) {
  constexpr std::size_t shown_at_each_end = 150;
  std::string text = "  ";
  std::size_t line_start = 0;
  for (std::size_t k = 0; k < names.size(); ++k) {
    const bool is_skipped = k == shown_at_each_end && names.size() > 2 * shown_at_each_end + 1;
    const std::string name = is_skipped ? "..." : printable(names[k]);
    if (k > 0) text += separator;
    if (k > 0 && text.size() - line_start + name.size() > 100) {
      text.back() = '\n';
      line_start = text.size();
      text += "  ";
    }
    text += name;
    if (is_skipped) k = names.size() - shown_at_each_end - 1;
  }
  return text + "\n";
}

}  // namespace lecam::report
