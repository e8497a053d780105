// Routes from end to end: settle the easy cases, cut the network down to a corridor, and search it on ever finer grids
// until the gap closes. Each grid's bounds narrow the corridor for the next.
#include <fmt/core.h>

#include <algorithm>
#include <new>

#include "lecam/route.hpp"
#include "probability/size_data.hpp"
#include "text/text.hpp"
#include "utility/label_sweep.hpp"
#include "utility/path_search.hpp"
#include "utility/pursue.hpp"
#include "utility/route_shortcuts.hpp"

namespace lecam::utility {
namespace {

constexpr double affordable_table_cells = 0.7 * RouteBounds::most_cells;

class RouteRounds {
 public:
  RouteRounds(const Trip& trip, int threads, Standing& standing, Pace& pace)
      : threads_(threads),
        standing_(standing),
        pace_(pace),
        envelope_(standing.payoff().envelope()),
        corridor_(find_corridor(trip, standing, pace)),
        spread_(standing.spread_of_best(trip.network.moments)) {
    // Rounding moves a path's total by half a cell for each edge, unless its law is continuous.
    const auto edges = static_cast<double>(standing.best()->size());
    const auto is_smooth = [&](int edge) { return is_continuous(trip.network.sizes[edge]); };
    const double rough = edges - static_cast<double>(std::ranges::count_if(*standing.best(), is_smooth));
    first_cell_ = spread_ / (2 * rough + 3 * std::sqrt(edges) + 5);
  }

  void run() {
    double finest_tried = HUGE_VAL;
    double least_cell = 0;
    for (double wanted = first_cell_; !standing_.closed() && pace_.going(); wanted = finest_tried / 3.9) {
      const TimeGrid grid = grid_for(std::max(wanted, least_cell));
      const bool last = grid.exact() || grid.cell() >= finest_tried || !standing_.payoff().falls();
      try {
        round(grid, last);
      } catch (const std::bad_alloc&) {
        standing_.out_of_memory = true;
        if (least_cell > grid.cell()) return;
        least_cell = 2.6 * grid.cell();
        continue;
      }
      if (last) return;
      finest_tried = grid.cell();
    }
  }

 private:
  [[nodiscard]] TimeGrid grid_for(double wanted) const {
    TimeGrid finest(corridor_.sizes, envelope_);
    const double window = std::min(7 * spread_ + envelope_.horizon() - envelope_.plateau(), envelope_.horizon());
    const double affordable = window * corridor_.graph.nodes() / affordable_table_cells;
    const bool cheap = finest.cell() >= 200 * affordable;
    if (finest.exact() && (cheap || finest.cell() >= std::max(wanted / 8, affordable / 2))) return finest;
    return finest.with_cells_of(std::max(wanted, 2 * affordable));
  }

  void prove(double inside) { standing_.prove(std::max(inside, corridor_.outside)); }

  /// On a grid that is not the last, sweeps go on only while they do more for the gap than a finer grid would.
  void sweep_until_settled(const RouteBounds& bounds, bool last) {
    const double least = 1e-15 * standing_.payoff().range();
    double looseness = (standing_.bound() - standing_.floor()) / 50;
    for (; !standing_.closed() && looseness > least; looseness /= 8) {
      const double open = standing_.bound() - standing_.floor();
      if (!last && open > 20 * standing_.gap()) return;
      const std::optional<double> bound = sweep_labels(corridor_, bounds, standing_, looseness, pace_);
      if (!bound) return;
      prove(*bound);
      if (!last && standing_.bound() - standing_.floor() > open / 2) return;
    }
  }

  void round(const TimeGrid& grid, bool last) {
    const double before = pace_.spent();
    RouteBounds bounds(corridor_, grid, envelope_, spread_,
                       std::max(standing_.gap() / 16, 1e-13 * standing_.payoff().range()), threads_);
    if (!bounds.compute(pace_)) return;
    prove(bounds.bound({.after = 1}, Corridor::source));
    const double budget = standing_.payoff().falls() ? 2e7 + (pace_.spent() - before) / 8 : HUGE_VAL;
    prove(search_paths(corridor_, bounds, standing_, budget, pace_));
    if (standing_.payoff().falls()) sweep_until_settled(bounds, last);
    if (last && !standing_.closed() && !grid.exact())
      prove(search_paths(corridor_, bounds, standing_, HUGE_VAL, pace_));
    standing_.consider(*standing_.best(), pace_);
    if (last || standing_.closed()) return;
    if (std::optional<Corridor> narrow = bounds.narrowed(standing_.floor(), pace_)) corridor_ = std::move(*narrow);
  }

  int threads_;
  Standing& standing_;
  Pace& pace_;
  Payoff envelope_;
  Corridor corridor_;
  double spread_;
  double first_cell_ = 0;
};

void search_route(const Trip& trip, int threads, Standing& standing, Pace& pace) {
  if (trip.source == trip.target) {
    standing.prove(standing.value());
    return;
  }
  settle_extremes(trip, standing, pace);
  if (!standing.payoff().falls()) try_detours(trip, standing, pace);
  if (!standing.closed() && pace.going()) RouteRounds(trip, threads, standing, pace).run();
}

}  // namespace
}  // namespace lecam::utility

namespace lecam {

Result<Selection> solve(const Route& problem, const Options& options, const Selection& start) {
  const Watch watch(options);
  utility::validate(problem.goal);
  const utility::Trip trip(problem);
  const std::optional<Set> least_mean = trip.least_mean_path();
  if (!least_mean) {
    return {.status = Status::infeasible,
            .reason = fmt::format("no path leads from {} to {}", quote(problem.source), quote(problem.target))};
  }
  std::vector<Set> starts = {*least_mean};
  if (const auto given = trip.network.ids.find_items(start.items); given && trip.fault_in(*given).empty()) {
    starts.push_back(*given);
  }
  const auto search = [&](utility::Standing& standing, Pace& pace) {
    utility::search_route(trip, options.threads, standing, pace);
  };
  return utility::named(utility::pursue(problem.goal, trip.network.sizes, starts, search, options, watch),
                        [&](int edge) -> const std::string& { return trip.network.edges[edge].id; });
}

Evaluation<Selection> evaluate(const Route& problem, const Selection& path, const Options& options) {
  const Watch watch(options);
  utility::validate(problem.goal);
  const utility::Trip trip(problem);
  const Set edges = trip.network.ids.require_items(path.items);
  const std::string fault = trip.fault_in(edges);
  return {.verdict = fault.empty() ? Verdict::feasible : Verdict::infeasible,
          .solution = path,
          .value = utility::achieved(problem.goal, utility::sizes_at(trip.network.sizes, edges), watch),
          .reason = fault};
}

}  // namespace lecam
