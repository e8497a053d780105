#include "fleet/calibrate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "fleet/construct.hpp"
#include "fleet/describe.hpp"
#include "fleet/history.hpp"
#include "fleet/terms.hpp"
#include "lecam/error.hpp"
#include "probability/size_data.hpp"
#include "search/parallel.hpp"
#include "search/random.hpp"

namespace lecam::fleet {
namespace {

constexpr std::size_t parts_of_history = 5;
constexpr double peaks_to_expect = 3;  // then one shows with probability 95%
constexpr double enough_items = 2000;
constexpr double enough_bins = 60;
constexpr int most_percent = 90;
constexpr int confirmations = 2;

/// A backtest is about the loads, so it packs afresh and has as many bins as it needs.
Fleet unconstrained(Fleet problem) {
  problem.max_moves.reset();
  for (BinType& type : problem.bin_types) type.count.reset();
  return problem;
}

/// The mean overflow of bins is known well enough from some of them, so a large fleet sends a random part.
Fleet representative_part(Fleet problem) {
  double bins = 0;
  for (std::size_t r = 0; r < problem.resources.size(); ++r) {
    const double largest = largest_capacity(problem, r);
    double load = 0;
    for (const Workload& item : problem.items) load += capped_mean(item.sizes[r], largest);
    if (largest > 0) bins = std::max(bins, load / largest);
  }
  const double share = std::max(enough_items / static_cast<double>(problem.items.size() + 1), enough_bins / (bins + 1));
  Random random(0, 0);
  std::erase_if(problem.items, [&](const Workload&) { return random.uniform() >= share; });
  drop_rules_of_absent_items(problem);
  return problem;
}

class Fold {
 public:
  Fold(const Fleet& problem, std::size_t cut, std::size_t rows, const Watch& watch)
      : earlier_(unconstrained(in_rows(problem, 0, cut))),
        later_(in_rows(problem, cut, rows)),
        rules_(earlier_),
        measures_(rules_, 1, watch) {}

  double figure_at(double headroom, const Watch& watch) {
    for (std::size_t type = 0; type < later_.bin_types.size(); ++type) {
      std::ranges::transform(later_.bin_types[type].capacities, earlier_.bin_types[type].capacities.begin(),
                             [&](double capacity) { return less_headroom(capacity, headroom); });
    }
    measures_.read_capacities();
    Pace pace(watch);
    const Layout layout = construct(measures_, {}, packing::Order::burstiest_first, pace);
    const Backtest seen = replay(later_, hosts_of(rules_, layout), 1, watch);
    const auto bins = static_cast<double>(layout.size());
    double squares = 0;
    for (const double overflow : seen.overflows) squares += std::pow(overflow - seen.mean_overflow, 2);
    const double error = bins > 1 ? std::sqrt(squares / (bins - 1) / bins) : 0;
    return std::min(seen.mean_overflow + 2 * error, seen.worst_overflow);
  }

 private:
  Fleet earlier_;
  Fleet later_;
  Rulebook rules_;
  Measures measures_;
};

class Calibrator {
 public:
  Calibrator(const Fleet& problem, int threads, const Watch& watch)
      : problem_(problem), threads_(threads), watch_(watch), least_(static_cast<int>(100 * problem.headroom + 1e-9)) {}

  void search(std::size_t rows) {
    const auto enough = static_cast<std::size_t>(std::min(peaks_to_expect / problem_.risk, 1e15));
    const std::size_t first = std::clamp(enough, rows / parts_of_history, rows / 2);
    const std::size_t last = rows * (parts_of_history - 1) / parts_of_history;
    folds_.resize(parts_of_history - 1);
    parallel_for(folds_.size(), threads_, [&](std::size_t k) {
      const std::size_t cut = first + (last - first) * k / (folds_.size() - 1);
      folds_[k] = std::make_unique<Fold>(problem_, cut, rows, watch_);
    });
    const int most = std::max(least_, most_percent);
    int low = least_;
    int high = least_;
    for (int step = 8; !holds(high); step *= 2) {
      if (high == most) return;
      low = high + 1;
      high = std::min(high + step, most);
    }
    while (low < high) {
      const int middle = (low + high) / 2;
      std::tie(low, high) = holds(middle) ? std::pair(low, middle) : std::pair(middle + 1, high);
    }
    for (int percent = low + 1; percent <= std::min(low + confirmations, most); ++percent) {
      if (!holds(percent)) low = percent + 1;
    }
  }

  /// The least that held with no failure above it.
  [[nodiscard]] Calibration findings() const {
    Calibration found;
    for (const auto& [percent, trial] : trials_) {
      found.trials.push_back(trial);
      found.headroom = trial.held ? std::optional(found.headroom.value_or(trial.headroom)) : std::nullopt;
    }
    return found;
  }

 private:
  bool holds(int percent) {
    if (!trials_.contains(percent)) {
      const double headroom = std::max(problem_.headroom, percent / 100.0);
      std::vector<double> figures(folds_.size());
      parallel_for(folds_.size(), threads_,
                   [&](std::size_t k) { figures[k] = folds_[k]->figure_at(headroom, watch_); });
      const double worst = std::ranges::max(figures);
      trials_[percent] = {.headroom = headroom, .overflow = worst, .held = worst <= problem_.risk + 1e-12};
    }
    return trials_[percent].held;
  }

  const Fleet& problem_;
  int threads_;
  const Watch& watch_;
  int least_;
  std::vector<std::unique_ptr<Fold>> folds_;
  std::map<int, HeadroomTrial> trials_;
};

}  // namespace

Calibration calibrate(const Fleet& problem, int threads, const Watch& watch) {
  const std::size_t rows = aligned_rows(problem);
  if (rows < parts_of_history) {
    throw InputError(fmt::format("calibration needs at least {} rows of samples, and has {}", parts_of_history, rows));
  }
  const Fleet part = representative_part(problem);
  Calibrator calibrator(part, threads, watch);
  try {
    calibrator.search(rows);
  } catch (const Overdue&) {
    return calibrator.findings();
  }
  return calibrator.findings();
}

}  // namespace lecam::fleet
