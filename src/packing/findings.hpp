// How one lane of the packing search sees the shared state and reports to it.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "packing/instance.hpp"
#include "packing/volume_bound.hpp"
#include "search/scoreboard.hpp"

namespace lecam::packing {

/// A lane's own discoveries wait here until the lanes meet.
class Findings {
 public:
  explicit Findings(const Scoreboard<Bins>& board) : board_(board) {}

  /// A copy, because the shared one may be replaced whenever the lane spends work.
  [[nodiscard]] Bins best() const { return bins_ ? *bins_ : board_.best(); }
  [[nodiscard]] int fewest_bins() const { return static_cast<int>(bins_ ? bins_->size() : board_.best().size()); }
  [[nodiscard]] int bound() const { return std::max(bound_, static_cast<int>(board_.bound())); }
  [[nodiscard]] bool closed() const { return bound() >= fewest_bins(); }

  void offer(Bins bins) {
    if (std::ssize(bins) < fewest_bins()) bins_ = std::move(bins);
  }

  void prove(double bound) { bound_ = std::max(bound_, whole_bins(bound)); }

  void hand_over(Scoreboard<Bins>& board) {
    board.prove(bound_);
    if (!bins_) return;
    const auto value = static_cast<double>(bins_->size());
    board.offer(std::move(*bins_), value);
    bins_.reset();
  }

 private:
  const Scoreboard<Bins>& board_;
  std::optional<Bins> bins_;
  int bound_ = 0;
};

}  // namespace lecam::packing
