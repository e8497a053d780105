#include "adaptive/job_kernel.hpp"

#include <array>

#include "probability/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "adaptive/job_kernel.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lecam::adaptive::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Rooms = hn::CappedTag<double, 8>;
using Worths = hn::Vec<Rooms>;
constexpr std::int64_t width = hn::MaxLanes(Rooms());

template <Rule Kind, std::size_t Count>
class Block {
 public:
  HWY_INLINE Block(const double* later, std::int64_t first) : at_(later + first), first_(first) {
#pragma GCC unroll 4
    for (std::size_t v = 0; v < Count; ++v) {
      sums_[v] = hn::Zero(Rooms());
      other_[v] = Kind == Rule::select ? hn::LoadU(Rooms(), at_ + v * width) : hn::Zero(Rooms());
    }
  }

  /// `Everywhere` says that the outcome fits in all of the block's rooms.
  template <bool Everywhere>
  HWY_INLINE void add(const JobLaw& law, std::size_t k) {
    const Worths mass = hn::Set(Rooms(), law.masses[k]);
    const Worths profit = hn::Set(Rooms(), law.profits[k]);
    const Worths tail = hn::Set(Rooms(), law.tails[k]);
    if constexpr (Everywhere && Kind == Rule::finish) earned_ += law.masses[k] * law.profits[k];
#pragma GCC unroll 4
    for (std::size_t v = 0; v < Count; ++v) {
      const Worths after = hn::LoadU(Rooms(), at_ + v * width - law.offsets[k]);
      const auto where_it_fits = [&](Worths worths) HWY_ATTR {
        if constexpr (Everywhere) return worths;
        const Worths left =
            hn::Iota(Rooms(), static_cast<double>(first_ + static_cast<std::int64_t>(v) * width - law.offsets[k]));
        return hn::IfThenZeroElse(hn::Lt(left, hn::Zero(Rooms())), worths);
      };
      Worths gain = Everywhere && Kind == Rule::finish ? after : hn::Add(profit, after);
      if constexpr (Kind == Rule::select) gain = hn::Max(hn::Sub(gain, other_[v]), hn::Zero(Rooms()));
      sums_[v] = hn::MulAdd(mass, where_it_fits(gain), sums_[v]);
      if constexpr (Kind == Rule::cancel)
        other_[v] = hn::Max(other_[v], where_it_fits(hn::MulAdd(tail, after, sums_[v])));
    }
  }

  HWY_INLINE void raise(double* out) const {
#pragma GCC unroll 4
    for (std::size_t v = 0; v < Count; ++v) {
      const Worths worth = Kind == Rule::cancel
                               ? other_[v]
                               : hn::Add(sums_[v], Kind == Rule::select ? other_[v] : hn::Set(Rooms(), earned_));
      hn::StoreU(hn::Max(worth, hn::LoadU(Rooms(), out + v * width)), Rooms(), out + v * width);
    }
  }

 private:
  const double* at_;
  std::int64_t first_;
  double earned_ = 0;
  std::array<Worths, Count> sums_;
  std::array<Worths, Count> other_;  ///< The best time to cancel so far, or the worth of rejecting.
};

template <Rule Kind, std::size_t Count>
HWY_INLINE void raise_block(const Outcomes& outcomes, const double* later, std::int64_t first, double* out) {
  const JobLaw& law = outcomes.law;
  Block<Kind, Count> block(later, first);
  std::size_t k = outcomes.begin;
  for (; k < outcomes.end && law.offsets[k] <= first; ++k) block.template add<true>(law, k);
  for (; k < outcomes.end && law.offsets[k] < first + width * static_cast<std::int64_t>(Count); ++k)
    block.template add<false>(law, k);
  block.raise(out);
}

template <Rule Kind>
void raise_rooms(const Outcomes& outcomes, const double* later, std::int64_t from, std::span<double> out) {
  std::int64_t i = 0;
  for (; i + 4 * width <= std::ssize(out); i += 4 * width) raise_block<Kind, 4>(outcomes, later, from + i, &out[i]);
  for (; i < std::ssize(out); i += width) raise_block<Kind, 1>(outcomes, later, from + i, &out[i]);
}

void raise_kernel(Rule rule, const Outcomes& outcomes, const double* later, std::int64_t from, std::span<double> out) {
  if (rule == Rule::finish) raise_rooms<Rule::finish>(outcomes, later, from, out);
  if (rule == Rule::cancel) raise_rooms<Rule::cancel>(outcomes, later, from, out);
  if (rule == Rule::select) raise_rooms<Rule::select>(outcomes, later, from, out);
}

}  // namespace
}  // namespace lecam::adaptive::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lecam::adaptive {

HWY_EXPORT(raise_kernel);

void raise_by_job(Rule rule, const Outcomes& outcomes, const double* later, std::int64_t from, std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(raise_kernel)(rule, outcomes, later, from, out);
}

}  // namespace lecam::adaptive
#endif
