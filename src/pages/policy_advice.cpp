#include "pages/policy_advice.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "adaptive/simulation.hpp"
#include "pages/chart.hpp"
#include "pages/sheet.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::pages {
namespace {

using adaptive::Rule;
using detail::Follower;

constexpr std::size_t most_bands = 14;
constexpr std::array<std::string_view, 6> job_styles = {"ours", "usual", "third", "fourth", "fifth", "sixth"};

/// One decision in a simulated run.
struct Visit {
  double room;
  int job;
  double detail;  ///< The time to cancel at, infinite for none; in selection, the price of a typical offer.
};

/// A few sizes that the job can have, rising, from small to large ones.
std::vector<double> telling_sizes(const Job& job) {
  std::set<double> all;
  for (const Outcome& outcome : job.outcomes) {
    for (const double level : {0.05, 0.25, 0.5, 0.75, 0.95}) all.insert(outcome.size.quantile(level));
  }
  const std::vector<double> listed(all.begin(), all.end());
  const std::size_t count = std::min<std::size_t>(listed.size(), 7);
  std::vector<double> sizes;
  for (std::size_t k = 0; k < count; ++k)
    sizes.push_back(listed[k * (listed.size() - 1) / std::max<std::size_t>(count - 1, 1)]);
  return sizes;
}

double middle_size(const Job& job) {
  const std::vector<double> sizes = telling_sizes(job);
  return sizes[(sizes.size() - 1) / 2];
}

Html start_in_words(const Job& job, double cancel_at) {
  return Html::of("Start <b>{}</b>{}", name(job.id),
                  std::isinf(cancel_at) ? "" : ", and cancel it at " + report::amount(cancel_at));
}

Html step_in_words(const Follower& follower) {
  const std::optional<Follower::Step> step = follower.next();
  if (!step) return "Stop";
  const Job& job = follower.data().task.jobs[step->job];
  if (follower.data().task.rule == Rule::select) return Html::of("Look at <b>{}</b>", name(job.id));
  return start_in_words(job, step->cancel_at.value_or(HUGE_VAL));
}

std::string price_in_words(double price) {
  if (std::isinf(price)) return "reject it";
  return price == 0 ? "accept any profit" : fmt::format("accept a profit of {} or more", roughly(price));
}

Html next_steps(const Follower& start, const Follower::Step& step) {
  const bool selects = start.data().task.rule == Rule::select;
  Grid grid({{selects ? "If its size is" : "If it takes", "name"},
             {"The offer", "text"},
             {selects ? "Left if accepted" : "Capacity left", "name"},
             {"Then", "text"}});
  const auto add = [&](const std::string& outcome, double used) {
    Follower after = start;
    const double price = selects ? start.price_of(used) : 0;
    after.record(step.job, std::isinf(price) ? 0 : used);
    grid.add({outcome, selects ? price_in_words(price) : "",
              std::isinf(price)  ? ""
              : start.fits(used) ? roughly(after.room())
                                 : "none",
              step_in_words(after)});
  };
  for (const double size : telling_sizes(start.data().task.jobs[step.job])) {
    if (size > step.cancel_at.value_or(size)) break;
    add(std::isinf(size) ? "for ever" : roughly(size), size);
  }
  if (step.cancel_at) add("longer than " + report::amount(*step.cancel_at), *step.cancel_at);
  return grid.html();
}

/// The visits are those of one range of rooms.
std::vector<Html> band_cells(std::span<const Visit> visits, const adaptive::Task& task,
                             const std::map<int, std::string_view>& styles) {
  std::map<int, std::vector<double>> details;
  for (const Visit& visit : visits) details[visit.job].push_back(visit.detail);
  std::vector<int> jobs;
  for (const auto& [job, seen] : details) jobs.push_back(job);
  std::ranges::stable_sort(jobs, std::greater(), [&](int job) { return details[job].size(); });
  constexpr std::size_t named = 3;
  Html bars;
  Html words;
  for (std::size_t k = 0; k < std::min<std::size_t>(jobs.size(), 12); ++k) {
    std::vector<double>& seen = details[jobs[k]];
    const double share = static_cast<double>(seen.size()) / static_cast<double>(visits.size());
    const std::string_view style = styles.contains(jobs[k]) ? styles.at(jobs[k]) : "other";
    bars += bar(share - 5e-4, fmt::format("part {}", style));
    if (k >= named) continue;
    std::ranges::sort(seen);
    const double usual = seen[seen.size() / 2];
    const Job& job = task.jobs[jobs[k]];
    const Html action = task.rule == Rule::select ? Html::of("<b>{}</b> at size {}: {}", name(job.id),
                                                             roughly(middle_size(job)), price_in_words(usual))
                                                  : start_in_words(job, usual);
    words +=
        Html::of("<div>{}</div>",
                 key(style, action + (jobs.size() > 1 ? Html::of(" <small>{:.0f}%</small>", 100 * share) : Html())));
  }
  if (jobs.size() > named) words += Html::of("<small>and {}</small>", counted(jobs.size() - named, "other item"));
  return {track(bars), words};
}

std::map<int, std::string_view> styles_by_use(std::span<const Visit> visits) {
  std::map<int, int> uses;
  for (const Visit& visit : visits) ++uses[visit.job];
  std::vector<std::pair<int, int>> ranked(uses.begin(), uses.end());
  std::ranges::stable_sort(ranked, std::greater(), &std::pair<int, int>::second);
  std::map<int, std::string_view> styles;
  for (std::size_t k = 0; k < std::min(ranked.size(), job_styles.size()); ++k)
    styles[ranked[k].first] = job_styles.at(k);
  return styles;
}

Html advice_by_room(std::vector<Visit> visits, const adaptive::Task& task) {
  std::ranges::stable_sort(visits, std::greater(), &Visit::room);
  std::size_t rooms = 0;
  for (std::size_t k = 0; k < visits.size(); ++k) rooms += k == 0 || visits[k].room != visits[k - 1].room ? 1 : 0;
  const double width = rooms > most_bands ? round_step(task.capacity / most_bands) : 0;
  const auto band_of = [&](const Visit& visit) {
    return width > 0 ? std::max(1.0, std::ceil(visit.room / width - 1e-9)) : visit.room;
  };
  const std::map<int, std::string_view> styles = styles_by_use(visits);
  Grid grid({{"Capacity left", "name"}, {"Share of the decisions", "wide"}, {"What it usually does", "text"}});
  for (auto first = visits.begin(); first != visits.end();) {
    const auto last =
        std::find_if(first, visits.end(), [&](const Visit& visit) { return band_of(visit) != band_of(*first); });
    const std::string low = roughly(last[-1].room);
    const std::string high = roughly(first->room);
    std::vector<Html> cells = band_cells({first, last}, task, styles);
    cells.insert(cells.begin(), Html::of("<b>{}</b>", low == high ? low : fmt::format("{} to {}", low, high)));
    grid.add(cells);
    first = last;
  }
  return grid.html();
}

}  // namespace

Html first_steps(const Policy& policy) {
  const Follower start(policy);
  const std::optional<Follower::Step> step = start.next();
  if (!step) return paragraph("Nothing can earn within the capacity.");
  return paragraph(step_in_words(start) + ". What comes next depends on how it turns out, for example:") +
         next_steps(start, *step);
}

Rehearsal rehearse(const Policy& policy) {
  const Follower start(policy);
  const adaptive::Task& task = policy.data().task;
  std::vector<double> typical;
  if (task.rule == Rule::select) std::ranges::transform(task.jobs, std::back_inserter(typical), middle_size);
  std::vector<Visit> visits;
  const auto note = [&](const Follower& state) {
    const std::optional<Follower::Step> step = state.next();
    if (!step || visits.size() >= 300'000) return;
    visits.push_back({state.room(), step->job,
                      typical.empty() ? step->cancel_at.value_or(HUGE_VAL) : state.price_of(typical[step->job])});
  };
  Rehearsal rehearsal;
  Random random(0, 0);
  Pace pace([](double spent) { return spent < 4e9; });
  try {
    while (rehearsal.profits.size() < 10'000 && pace.spent() < 1e9) {
      rehearsal.profits.push_back(adaptive::run_once(start, random, pace, {}, note));
    }
  } catch (const Overdue&) {
    rehearsal.profits.clear();  // the quick runs alone would mislead
  }
  rehearsal.by_room = advice_by_room(std::move(visits), task);
  return rehearsal;
}

}  // namespace lecam::pages
