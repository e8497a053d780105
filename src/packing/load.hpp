// The contents of one bin, kept so that trying one more item is cheap.
//
// Method: the tail of the independent sum, and the sum in each replayed row. A row in which samples are missing also
// has the tail of those items' sum; rows that miss the same items share it.
// Cost: to try an item, its atoms plus the rows; to add one, a convolution for each distinct tail.
// Why it bounds: every size is rounded the same way, so all overflows err to that side.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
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

  // For a bin with several resources, whose `capacity` in ticks may be below the instance's. `extra` may be null.
  [[nodiscard]] double independent_overflow(const Type* extra, std::int64_t capacity) const;
  /// Whether the load with `extra` is known to overflow in more than `allowed` rows. Quicker than `join_rows`.
  [[nodiscard]] bool exceeds_rows(const Type& extra, std::int64_t capacity, double allowed) const;
  /// Turns the probability that another resource overflows in each row into that of either.
  void join_rows(const Type* extra, std::int64_t capacity, std::span<double> overflows) const;

 private:
  [[nodiscard]] double row_overflow(const SumTail& missing, std::size_t row, const Type* extra,
                                    std::int64_t capacity) const;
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

/// Calls `visit(k, load)` for each k in [begin, end) in turn, with `others` plus all of that range but k.
/// `add(load, k)` puts one in, and says whether to go on. It takes n log n additions.
template <class AnyLoad, class Add, class Visit>
void leave_each_out(std::size_t begin, std::size_t end, AnyLoad others, const Add& add, const Visit& visit) {
  if (end - begin == 1) return visit(begin, std::move(others));
  const std::size_t middle = (begin + end) / 2;
  AnyLoad with_right = others;
  for (std::size_t k = middle; k < end; ++k) {
    if (!add(with_right, k)) return;
  }
  leave_each_out(begin, middle, std::move(with_right), add, visit);
  for (std::size_t k = begin; k < middle; ++k) {
    if (!add(others, k)) return;
  }
  leave_each_out(middle, end, std::move(others), add, visit);
}

/// The bin of these items, if `load`, which holds them rounded up, admitted them or there is only one.
PackedBin packed_bin(const Instance& instance, std::vector<int> items, const Load& load);

/// Bounds the overflow of any set: on the grid where that settles which side of the risk it is on, else more finely.
Bracket settle_overflow(const Instance& instance, const std::vector<int>& items, Pace& pace);

}  // namespace lecam::packing
