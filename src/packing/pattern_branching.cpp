#include "packing/pattern_branching.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "packing/pattern_program.hpp"
#include "packing/volume_bound.hpp"
#include "search/linear_program.hpp"

namespace lecam::packing {
namespace {

constexpr int deepest = 2000;

class Tree {
 public:
  Tree(const std::vector<Pattern>& patterns, std::span<const int> demand, int bins, Pace& pace)
      : patterns_(patterns),
        demand_(demand),
        bins_(bins),
        pace_(pace),
        program_(std::vector<double>(demand.begin(), demand.end())),
        ranges_(patterns.size(), {0, bins}) {
    for (const Pattern& pattern : patterns) add_pattern_column(program_, pattern);
    // Leaving an item out is allowed but costs too much, so every node has prices to bound it with.
    for (int type = 0; type < std::ssize(demand); ++type) {
      program_.add_column(bins + 1, std::array{type}, std::array{1.0});
    }
  }

  /// Returns whether it proved that the node holds no cover.
  bool refute(int depth) {
    std::vector<std::pair<int, Range>> undo;
    const auto narrow = [&](int column, Range range) {
      undo.emplace_back(column, ranges_[column]);
      set_range(column, range);
    };
    bool refuted = false;
    while (depth < deepest && program_.solve(pace_)) {
      const double slack = bins_ - bound_and_reduced_costs();
      refuted = whole_bins(bins_ - slack) > bins_;
      if (refuted) break;
      const std::optional<int> column = fractional_column();
      if (!column) {
        keep_cover();
        break;
      }
      const auto below = static_cast<int>(program_.values()[*column]);
      for (int other = 0; other < std::ssize(patterns_); ++other) {
        const Range range = ranges_[other];
        if (other == *column || range.least == range.most || reduced_costs_[other] <= slack + 1e-6 * bins_) continue;
        narrow(other, {range.least, range.least});
      }
      const Range range = ranges_[*column];
      narrow(*column, {below + 1, range.most});
      if (!refute(depth + 1)) break;
      set_range(*column, {range.least, below});
    }
    std::for_each(undo.rbegin(), undo.rend(), [&](const auto& old) { set_range(old.first, old.second); });
    return refuted;
  }

  std::vector<Pattern> take_cover() { return std::move(cover_); }

 private:
  struct Range {
    int least;
    int most;
  };

  void set_range(int column, Range range) {
    ranges_[column] = range;
    program_.set_column_range(column, range.least, range.most);
  }

  double bound_and_reduced_costs() {
    std::vector<double> prices(program_.duals().begin(), program_.duals().end());
    long double bound = 0;
    for (std::size_t type = 0; type < prices.size(); ++type) {
      prices[type] = std::max(prices[type], 0.0);
      bound += prices[type] * demand_[type];
    }
    reduced_costs_.assign(patterns_.size(), 1);
    for (std::size_t column = 0; column < patterns_.size(); ++column) {
      double& cost = reduced_costs_[column];
      for (const int type : patterns_[column]) cost -= prices[type];
      bound += cost * (cost > 0 ? ranges_[column].least : ranges_[column].most);
    }
    pace_.spend(20 * static_cast<double>(patterns_.size()));
    return std::clamp(static_cast<double>(bound), 0.0, bins_ + 1.0);
  }

  /// The one that is closest to its next whole use.
  [[nodiscard]] std::optional<int> fractional_column() const {
    std::optional<int> best;
    double best_part = 1e-6;
    for (int column = 0; column < std::ssize(patterns_); ++column) {
      const double use = program_.values()[column];
      const double part = use - std::floor(use);
      if (part > best_part && part < 1 - 1e-6 && use < ranges_[column].most) {
        best = column;
        best_part = part;
      }
    }
    return best;
  }

  void keep_cover() {
    for (std::size_t column = 0; column < patterns_.size(); ++column) {
      cover_.insert(cover_.end(), std::lround(program_.values()[column]), patterns_[column]);
    }
  }

  const std::vector<Pattern>& patterns_;
  std::span<const int> demand_;
  int bins_;
  Pace& pace_;
  LinearProgram program_;
  std::vector<Range> ranges_;
  std::vector<double> reduced_costs_;
  std::vector<Pattern> cover_;
};

}  // namespace

Branching branch_on_patterns(const std::vector<Pattern>& patterns, std::span<const int> demand, int bins, Pace& pace) {
  Tree tree(patterns, demand, bins, pace);
  const bool impossible = tree.refute(0);
  return {.cover = tree.take_cover(), .impossible = impossible};
}

}  // namespace lecam::packing
