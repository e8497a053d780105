#include "schemes/vector_scheduling.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "search/linear_program.hpp"

namespace lecam::schemes {
namespace {

constexpr std::size_t bins_in_a_program = 8;

/// Some bins, and the light items that they share.
class Schedule {
 public:
  Schedule(const Discretised& items, const std::vector<Piece>& pieces, std::span<const Configuration> configurations)
      : items_(items), budgets_(configurations.size(), Rates(items.light_cells.size())) {
    for (int bin = 0; bin < std::ssize(configurations); ++bin) {
      for (const int piece : configurations[bin]) {
        if (!pieces[piece].is_light) continue;
        ++shares_[piece][bin];
        std::ranges::transform(budgets_[bin], pieces[piece].share, budgets_[bin].begin(), std::plus());
      }
    }
  }

  [[nodiscard]] const std::map<int, std::map<int, int>>& shares() const { return shares_; }

  void add(int piece, int item) { alike_[{piece, items_.rates_of({item})}].push_back(item); }

  void assign(std::span<Set> bins, Pace& pace) {
    const std::vector<double> amounts = solve(pace);
    const std::size_t sizes = std::max<std::size_t>(items_.light_cells.size(), 1);
    std::vector<std::size_t> extras(bins.size());
    auto amount = amounts.begin();
    for (auto& [kind, members] : alike_) {
      std::vector<double> rests(bins.size(), -1);
      for (const auto& [bin, count] : shares_.at(kind.first)) {
        for (rests[bin] = *amount++; rests[bin] > 1 - 1e-7 && !members.empty(); --rests[bin], members.pop_back()) {
          bins[bin].push_back(members.back());
        }
      }
      for (const int item : members) {
        const auto claim = [&](std::size_t bin) { return std::pair(extras[bin] < sizes, rests[bin]); };
        std::size_t bin = 0;
        for (std::size_t other = 1; other < bins.size(); ++other) bin = claim(other) > claim(bin) ? other : bin;
        bins[bin].push_back(item);
        ++extras[bin];
        --rests[bin];
      }
    }
  }

 private:
  /// How many of each kind of item go to each bin that has a share of its class.
  std::vector<double> solve(Pace& pace) const {
    const int sizes = static_cast<int>(items_.light_cells.size());
    const int budget_rows = sizes * static_cast<int>(budgets_.size());
    std::vector<double> least(budget_rows);
    for (const auto& [kind, members] : alike_) least.push_back(static_cast<double>(members.size()));
    LinearProgram program(least);
    std::vector<int> rows(budget_rows);
    std::iota(rows.begin(), rows.end(), 0);
    program.add_column(1, rows, std::vector(budget_rows, 1.0));  // the stretch
    for (int row = budget_rows; const auto& [kind, members] : alike_) {
      for (const auto& [bin, count] : shares_.at(kind.first)) {
        rows = {row};
        std::vector<double> entries = {1};
        for (int k = 0; k < sizes; ++k) {
          if (kind.second[k] == 0) continue;
          rows.push_back(bin * sizes + k);
          entries.push_back(-kind.second[k] / budgets_[bin][k]);
        }
        program.add_column(0, rows, entries);
      }
      ++row;
    }
    program.solve(pace);  // whatever it has reached is made into an assignment
    pace.spend_or_stop(0);
    return {program.values().begin() + 1, program.values().end()};
  }

  const Discretised& items_;
  std::vector<Rates> budgets_;
  std::map<int, std::map<int, int>> shares_;  ///< By piece and bin.
  std::map<std::pair<int, Rates>, Set> alike_;
};

/// In proportion to the schedules' shares, and evenly through the class, so that each gets a fair sample of it.
void deal(const Discretised& items, const Piece& light, int piece, std::vector<Schedule>& schedules) {
  std::multimap<double, std::pair<Schedule*, int>> by_fill;
  for (Schedule& schedule : schedules) {
    const auto held = schedule.shares().find(piece);
    if (held == schedule.shares().end()) continue;
    int shares = 0;
    for (const auto& [bin, count] : held->second) shares += count;
    by_fill.emplace(0, std::pair(&schedule, shares));
  }
  Set members = light.items;
  std::ranges::stable_sort(members, std::greater(), [&](int item) { return activity(items.laws[item]); });
  for (const int item : members) {
    auto emptiest = by_fill.extract(by_fill.begin());
    emptiest.mapped().first->add(piece, item);
    emptiest.key() += activity(items.laws[item]) / emptiest.mapped().second;
    by_fill.insert(std::move(emptiest));
  }
}

}  // namespace

std::vector<Set> schedule(const Discretised& items, const std::vector<Piece>& pieces,
                          const std::vector<Configuration>& configurations, Pace& pace) {
  std::vector<Set> bins(configurations.size());
  std::vector<std::size_t> used(pieces.size());
  for (std::size_t bin = 0; bin < bins.size(); ++bin) {
    for (const int piece : configurations[bin]) {
      if (!pieces[piece].is_light) bins[bin].push_back(pieces[piece].items[used[piece]++]);
    }
  }
  const auto part = [](auto whole, std::size_t k) {
    return whole.subspan(k * bins_in_a_program, std::min(bins_in_a_program, whole.size() - k * bins_in_a_program));
  };
  std::vector<Schedule> schedules;
  while (schedules.size() * bins_in_a_program < bins.size()) {
    schedules.emplace_back(items, pieces, part(std::span(configurations), schedules.size()));
  }
  for (int piece = 0; piece < std::ssize(pieces); ++piece) {
    if (pieces[piece].is_light) deal(items, pieces[piece], piece, schedules);
  }
  for (std::size_t k = 0; k < schedules.size(); ++k) {
    if (!schedules[k].shares().empty()) schedules[k].assign(part(std::span(bins), k), pace);
  }
  std::erase_if(bins, [](const Set& bin) { return bin.empty(); });
  return bins;
}

}  // namespace lecam::schemes
