#include "pages/comparison.hpp"

#include <algorithm>
#include <cmath>

#include "pages/sheet.hpp"
#include "report/wording.hpp"
#include "utility/worth.hpp"

namespace lecam::pages {
namespace {

double horizon_of(const Goal& goal) {
  return std::holds_alternative<Confidence>(goal) ? 0 : utility::Payoff::of(goal).horizon();
}

double close_worth(const Goal& goal, std::span<const Size> sizes) {
  Pace pace([](double spent) { return spent < 1e8; });
  const auto* confidence = std::get_if<Confidence>(&goal);
  const Bracket worth = confidence != nullptr
                            ? utility::total_quantile(sizes, confidence->level, 1e-4, pace)
                            : utility::expected_payoff(sizes, utility::Payoff::of(goal), {.width = 1e-4}, pace);
  return (worth.lower + worth.upper) / 2;
}

Axis range_of(const std::vector<Rival>& rivals, const Goal& goal, const std::string& title) {
  Axis x{.low = HUGE_VAL, .high = 0, .title = title};
  const auto include = [&](double total) {
    if (!std::isfinite(total)) return;
    x.low = std::min(x.low, total);
    x.high = std::max(x.high, total);
  };
  for (const Rival& rival : rivals) {
    include(rival.total.finite_quantile(0.001));
    include(rival.total.finite_quantile(0.995));
    if (std::holds_alternative<Confidence>(goal)) include(rival.worth);
  }
  if (std::holds_alternative<Deadline>(goal)) include(horizon_of(goal));
  const double margin = 0.07 * (x.high > x.low ? x.high - x.low : std::max(x.high, 1.0));
  x.low = std::max(0.0, x.low - margin);
  x.high += margin;
  return x;
}

Html utility_chart(const utility::Payoff& payoff, const Axis& x) {
  Chart chart(x, {.low = payoff.bottom(), .high = payoff.top(), .title = "What each total is worth"}, 190);
  std::vector<Point> points;
  for (int k = 0; k <= 400; ++k) {
    const double total = std::lerp(x.low, x.high, k / 400.0);
    points.push_back({total, total <= payoff.horizon() ? payoff.within(total) : payoff.past()});
  }
  chart.line(points, "third");
  return chart.html("The utility of each total");
}

Html distribution_chart(const std::vector<Rival>& rivals, const Goal& goal, const std::string& limit, const Axis& x) {
  Chart chart(x, {.title = "Chance that the total is no more than this", .is_share = true}, 340);
  const auto* deadline = std::get_if<Deadline>(&goal);
  const auto* confidence = std::get_if<Confidence>(&goal);
  if (deadline != nullptr) chart.mark_x(deadline->time, limit + " " + report::amount(deadline->time));
  if (confidence != nullptr) chart.mark_y(confidence->level, report::percent(confidence->level) + " sure");
  for (std::size_t k = rivals.size(); k-- > 0;) {
    const Rival& rival = rivals[k];
    chart.line(rival.total.curve(x.low, x.high), rival.style);
    if (deadline != nullptr) chart.dot({deadline->time, rival.worth}, rival.figure, rival.style, k > 0);
    if (confidence != nullptr && std::isfinite(rival.worth)) {
      chart.dot({rival.worth, confidence->level}, rival.figure, rival.style, k > 0);
    }
  }
  return chart.html("The distribution of the total");
}

}  // namespace

Rival::Rival(std::string title, const Choice& choice, const Goal& goal, std::string_view tone)
    : label(std::move(title)),
      style(tone),
      total(choice.sizes, 1.1 * horizon_of(goal)),
      worth(close_worth(goal, choice.sizes)),
      figure(std::holds_alternative<Deadline>(goal) ? report::percent(worth) : roughly(worth)) {}

Html compared(const std::vector<Rival>& rivals, const Goal& goal, const std::string& limit,
              const std::string& x_title) {
  const auto* confidence = std::get_if<Confidence>(&goal);
  const bool is_utility = std::holds_alternative<Utility>(goal);
  const std::string aim = confidence != nullptr ? report::percent(confidence->level) + " sure by"
                          : is_utility          ? "Expected utility"
                                                : "Within the " + limit;
  Grid grid({{"", "text"},
             {aim},
             {"Average"},
             {"Half are within"},
             {"9 in 10 within"},
             {"19 in 20 within"},
             {"99 in 100 within"}});
  for (const Rival& rival : rivals) {
    std::vector<Html> cells = {key(rival.style, rival.label), Html::of("<b>{}</b>", rival.figure),
                               std::isinf(rival.total.mean()) ? "infinite" : roughly(rival.total.mean())};
    for (const double level : {0.5, 0.9, 0.95, 0.99}) cells.emplace_back(roughly(rival.total.quantile(level)));
    grid.add(cells);
  }
  const Axis x = range_of(rivals, goal, x_title);
  return distribution_chart(rivals, goal, limit, x) +
         (is_utility ? utility_chart(utility::Payoff::of(goal), x) : Html()) + grid.html();
}

}  // namespace lecam::pages
