#include "adaptive/potential.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "adaptive/excess.hpp"
#include "adaptive/rates.hpp"
#include "adaptive/repeats.hpp"
#include "search/batch.hpp"

namespace lecam::adaptive {
namespace {

constexpr std::size_t most_sketched_outcomes = 24;
constexpr double first_softness = 0.01;
constexpr double last_softness = 3e-5;
constexpr int most_steps_at_a_softness = 200;

/// Merges neighbouring outcomes, and keeps the means.
JobLaw thinned(const JobLaw& law) {
  if (law.size() <= most_sketched_outcomes) return law;
  JobLaw thin;
  std::array<double, 3> sums{};
  for (std::size_t k = 0, first = 0; k < law.size(); ++k) {
    sums = {sums[0] + law.masses[k], sums[1] + law.masses[k] * static_cast<double>(law.cells[k]),
            sums[2] + law.masses[k] * law.profits[k]};
    const bool is_full =
        sums[0] * most_sketched_outcomes >= 1.5 || (k + 1 - first) * most_sketched_outcomes >= 3 * law.size();
    if (!is_full && k + 1 < law.size() && (law.cells[k] > 0 || law.cells[k + 1] == 0)) continue;
    thin.cells.push_back(std::llround(sums[1] / sums[0]));
    thin.masses.push_back(sums[0]);
    thin.profits.push_back(sums[2] / sums[0]);
    thin.tails.push_back(law.tails[k]);
    sums = {};
    first = k + 1;
  }
  return thin;
}

}  // namespace

Potential::Potential(const JobGrid& grid, Pace& pace) : grid_(grid), knots_{0}, worths_(grid.row_length()) {
  const double growth = grid.last <= 600 ? 0 : 0.02;
  while (knots_.back() < grid.last) {
    knots_.push_back(std::min(
        grid.last, knots_.back() + 1 + static_cast<std::int64_t>(growth * static_cast<double>(knots_.back()))));
  }
  const double price = clearing_price(grid);
  Yield used;
  double draws = 0;
  for (const Pool& pool : grid.task.pools) {
    const Yield yield = best_yield(grid, pool, price);
    const double count = std::min(static_cast<double>(pool.draws), static_cast<double>(grid.last + 1) / yield.time + 1);
    if (yield.profit >= 0.9 * price * yield.time) {
      used = {used.profit + count * yield.profit, used.time + count * yield.time};
      draws += count;
    }
    sketches_.push_back(sketch_of(pool, static_cast<double>(pool.draws)));
  }
  for (const int job : grid.task.endless) {
    const Yield yield = best_yield(grid, {{job}}, price);
    sketches_.push_back(sketch_of({{job}}, 3 * static_cast<double>(grid.last + 1) / (yield.time + 0.1) + 3));
    used.profit += yield.profit;
    ++draws;
  }
  if (used.profit > 0) scale_ = used.profit / draws;
  softness_ = scale_ * std::clamp(0.5 / draws, 10 * last_softness, first_softness);
  start_from(price, pace);
  verify(pace);
}

// Far from 0, V rises at the clearing price. Near 0 it is what the jobs could make of the room if they paid their
// surplus at that price for each draw.
void Potential::start_from(double price, Pace& pace) {
  std::vector<Repeatable> jobs = endless_jobs(grid_.task);
  for (const Pool& pool : grid_.task.pools) {
    const Yield yield = best_yield(grid_, pool, price);
    for (const int job : pool.jobs) jobs.push_back({job, std::max(0.0, yield.profit - price * yield.time)});
  }
  const double share = std::min(1.0, 3e7 / (work_of_repeats(grid_, jobs) + 1));
  Row near(std::max<std::int64_t>(1, static_cast<std::int64_t>(share * static_cast<double>(grid_.row_length())) / 8) *
           8);
  if (grid_.task.rule != Rule::select) allow_repeats(grid_, jobs, near.rooms(), pace);
  const bool usable = grid_.task.rule != Rule::select && std::isfinite(near.rooms()[0]);
  const auto worth = [&](std::int64_t room) {
    const std::int64_t known = usable ? std::min(room, std::ssize(near.rooms()) - 1) : 0;
    return ((usable ? near.rooms()[known] : 0) + price * static_cast<double>(room - known)) / scale_;
  };
  point_ = {worth(0)};
  for (std::size_t k = 1; k < knots_.size(); ++k) {
    point_.push_back((worth(knots_[k]) - worth(knots_[k - 1])) / std::sqrt(knots_[k] - knots_[k - 1]));
  }
}

Potential::Sketch Potential::sketch_of(const Pool& pool, double draws) const {
  Sketch sketch{{}, knots_, draws};
  for (const int job : pool.jobs) {
    std::ranges::copy(sketch.laws.emplace_back(thinned(grid_.laws[job])).cells, std::back_inserter(sketch.rooms));
  }
  std::ranges::sort(sketch.rooms);
  sketch.rooms.erase(std::unique(sketch.rooms.begin(), sketch.rooms.end()), sketch.rooms.end());
  return sketch;
}

void Potential::spread_out(const std::vector<double>& point) {
  const std::span<double> worths = worths_.rooms();
  worths[0] = scale_ * point[0];
  for (std::size_t k = 1; k < knots_.size(); ++k) {
    const double slope = scale_ * point[k] / std::sqrt(knots_[k] - knots_[k - 1]);
    for (std::int64_t room = knots_[k - 1] + 1; room <= knots_[k]; ++room) worths[room] = worths[room - 1] + slope;
  }
}

double Potential::smoothed_price(Sketch& sketch, std::vector<double>& slopes, Pace& pace) const {
  const Rule rule = grid_.task.rule;
  const std::span<const double> worths = worths_.rooms();
  thread_local std::vector<Excess> excesses;
  excesses.assign(sketch.rooms.size(), {});
  double highest = -HUGE_VAL;
  for (const JobLaw& law : sketch.laws) {
    for (std::size_t k = 0; k < excesses.size(); ++k) {
      if (const Excess excess = excess_of(rule, law, worths, sketch.rooms[k]); excess.amount > excesses[k].amount)
        excesses[k] = excess;
      highest = std::max(highest, excesses[k].amount);
    }
    pace.spend_or_stop(static_cast<double>(excesses.size() * (15 + 3 * law.size())));
  }
  if (steps_ == 0) sketch.dormant = highest < -0.1 * scale_ - 20 * softness_;
  highest = std::max(highest, 0.0);
  double total = std::exp(-highest / softness_);
  for (Excess& excess : excesses) {
    total += excess.amount =
        excess.amount < highest - 25 * softness_ ? 0 : std::exp((excess.amount - highest) / softness_);
  }
  for (std::size_t k = 0; k < excesses.size(); ++k) {
    if (excesses[k].amount > 0)
      add_slopes(rule, excesses[k], worths, sketch.rooms[k], sketch.draws * excesses[k].amount / total, slopes);
  }
  return highest + softness_ * std::log(total);
}

/// In parts that do not depend on the threads, so that the sums do not either. Each part costs a row of its own.
double Potential::smoothed_prices(std::vector<double>& slopes, int threads, const Watch& watch, Pace& pace) {
  const std::size_t parts = std::clamp<std::size_t>(sketches_.size() * knots_.size() / (2 * slopes.size() + 500), 1, 8);
  std::vector<std::vector<double>> part_slopes(parts);
  std::vector<double> prices(parts);
  run_batch(parts, threads, watch, pace, [&](std::size_t part, Pace& own) {
    part_slopes[part].resize(slopes.size());
    double sum = 0;
    for (std::size_t k = part * sketches_.size() / parts; k < (part + 1) * sketches_.size() / parts; ++k) {
      Sketch& sketch = sketches_[k];
      if (steps_ == 0 || !sketch.dormant) sum += sketch.draws * smoothed_price(sketch, part_slopes[part], own);
    }
    prices[part] = sum;
  });
  for (const std::vector<double>& part : part_slopes) std::ranges::transform(slopes, part, slopes.begin(), std::plus());
  return std::accumulate(prices.begin(), prices.end(), 0.0);
}

double Potential::smoothed_bound(const std::vector<double>& point, std::vector<double>& gradient, int threads,
                                 const Watch& watch, Pace& pace) {
  spread_out(point);
  std::vector<double> slopes(grid_.last + 1);
  slopes.back() = 1;
  double bound = worths_.rooms()[grid_.last] + smoothed_prices(slopes, threads, watch, pace);
  // Stopping is one more thing that is done once, and its price keeps V from going below 0.
  Sketch stop{{JobLaw{}}, knots_, 1};
  if (grid_.task.rule != Rule::select) bound += smoothed_price(stop, slopes, pace);

  gradient.assign(point.size(), 0);
  double above = 0;
  for (std::size_t k = knots_.size() - 1; k > 0; --k) {
    for (std::int64_t room = knots_[k]; room > knots_[k - 1]; --room) gradient[k] += above += slopes[room];
    gradient[k] /= std::sqrt(knots_[k] - knots_[k - 1]);
  }
  gradient[0] = grid_.task.rule == Rule::select ? 0 : above + slopes[0];  // in selection only differences count
  pace.spend_or_stop(3 * static_cast<double>(grid_.last) + 60 * static_cast<double>(point.size()));
  return bound / scale_;
}

void Potential::verify(Pace& pace) {
  spread_out(point_);
  const std::span<double> worths = worths_.rooms().first(grid_.last + 1);
  const double lowest = std::ranges::min(worths);
  for (double& worth : worths) worth = grid_.task.rule == Rule::select ? worth - lowest : std::max(worth, 0.0);
  Prices prices{.bound = worths.back()};
  std::vector<double> drawn(grid_.row_length());
  for (const Pool& pool : grid_.task.pools) {
    std::ranges::fill(drawn, 0.0);
    for (const int job : pool.jobs) raise_by_job(grid_.task.rule, {grid_.laws[job]}, worths.data(), 0, drawn);
    const auto larger = [](double a, double b) { return std::max(a, b); };
    const double price = std::transform_reduce(worths.begin(), worths.end(), drawn.begin(), 0.0, larger,
                                               [](double before, double after) { return after - before; });
    prices.bound += static_cast<double>(pool.draws) * prices.of_pools.emplace_back(price);
    pace.spend_or_stop(2 * grid_.work_of(pool));
  }
  if (prices.bound < best_.bound || !grid_.task.endless.empty()) best_ = std::move(prices);
}

bool Potential::tune(double budget, const std::atomic<int>& threads, const Watch& watch, Pace& pace) {
  std::vector<double> gradient;
  for (const double last_work = pace.spent() + budget;
       pace.spent() < last_work && softness_ > last_softness * scale_;) {
    if (!descent_) descent_.emplace(point_, 0.3);
    const double bound = smoothed_bound(descent_->trial(), gradient, threads, watch, pace);
    const bool goes_on = descent_->tell(bound, gradient);
    point_ = descent_->best();
    if (++steps_ < (softness_ > first_softness * scale_ / 5 ? 60 : most_steps_at_a_softness) && goes_on) continue;
    descent_.reset();
    steps_ = 0;
    softness_ /= 3;
  }
  verify(pace);
  return softness_ > last_softness * scale_;
}

}  // namespace lecam::adaptive
