// The contents of one bin, kept so that trying one more item is cheap.
//
// Method: the tail of the independent sum, and the sum in each replayed row. A row in which samples are missing also
// has the tail of those items' sum; rows that miss the same items share it.
// Cost: to try an item, its atoms plus the rows; to add one, a convolution for each distinct tail.
// Why it bounds: every size is rounded the same way, so all overflows err to that side.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "packing/instance.hpp"
#include "probability/bracket.hpp"
#include "probability/sum_tail.hpp"
#include "search/pace.hpp"

namespace lecam::packing {

class Load {
 public:
  /// An empty bin. Rounded up, what it admits is feasible; rounded down, what it refuses is not.
  /// Its work is counted on `pace`.
  /// `stretch` is how far beyond the capacity, as a factor, `need_with` can see.
  Load(const Instance& instance, Pace& pace, Rounding rounding = Rounding::up, double stretch = 1);

  void add(const Type& type);
  [[nodiscard]] bool admits(const Type& type) const;
  [[nodiscard]] double overflow() const;

  /// Roughly the largest certain size that would still fit, as a share of the capacity.
  [[nodiscard]] double room() const;

  /// An estimate of the capacity that the bin would need with one more item, as a share of the true one, starting from
  /// `guess`. Missing samples count as nothing here.
  [[nodiscard]] double need_with(const Type& type, double guess) const;

 private:
  [[nodiscard]] double replay_need_with(const Type& type, double at_least) const;
  [[nodiscard]] const GridLaw& law_of(const Type& type) const;
  [[nodiscard]] std::int64_t replay_capacity(int count) const;
  [[nodiscard]] double overflowing_rows(const Type* extra, double enough) const;
  void add_missing_samples(const Type& type);

  const Instance* instance_;
  Pace* pace_;
  Rounding rounding_;
  int count_ = 0;
  SumTail tail_;
  std::vector<std::int64_t> rows_;
  std::vector<std::shared_ptr<const SumTail>> missing_;  ///< By row; empty while no sample is missing.
};

/// The bin of these items, if `load`, which holds them rounded up, admitted them or there is only one.
PackedBin packed_bin(const Instance& instance, std::vector<int> items, const Load& load);

/// Bounds the overflow of any set: on the grid where that settles which side of the risk it is on, else more finely.
Bracket settle_overflow(const Instance& instance, const std::vector<int>& items, Pace& pace);

}  // namespace lecam::packing
