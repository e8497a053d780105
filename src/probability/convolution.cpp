#include "probability/convolution.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "probability/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "probability/convolution.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lecam::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// A width known at compile time lets the accumulators live in an array of registers.
using Doubles = hn::CappedTag<double, 8>;
using Vector = hn::Vec<Doubles>;
constexpr std::ptrdiff_t lanes = hn::MaxLanes(Doubles());

/// Reads blocks of an extended sequence in place, and from short copies where they cross one of its ends.
class BlockReader {
 public:
  /// For blocks that begin from `from` up to `to`.
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): an end is written if it will be read
  HWY_INLINE BlockReader(const Extended& a, std::ptrdiff_t from, std::ptrdiff_t to)
      : values_(a.values.data()), last_inside_(std::ssize(a.values) - block) {
    if (from < 0) a.write_out(-block, head_);
    if (to > last_inside_) a.write_out(last_inside_, tail_);
  }

  [[nodiscard]] HWY_INLINE bool is_inside(std::ptrdiff_t begin) const { return begin >= 0 && begin <= last_inside_; }
  [[nodiscard]] HWY_INLINE const double* inside(std::ptrdiff_t begin) const { return values_ + begin; }

  [[nodiscard]] HWY_INLINE const double* at(std::ptrdiff_t begin) const {
    if (begin < 0) return head_.data() + std::max<std::ptrdiff_t>(begin + block, 0);
    return begin <= last_inside_ ? inside(begin) : tail_.data() + std::min(begin - last_inside_, block);
  }

 private:
  static constexpr std::ptrdiff_t block = 8 * lanes;

  const double* values_;
  std::ptrdiff_t last_inside_;
  std::array<double, 2 * block> head_, tail_;
};

template <std::size_t Count>
HWY_INLINE std::array<Vector, Count> zeros() {
  std::array<Vector, Count> sums;  // NOLINT(cppcoreguidelines-pro-type-member-init): filled below
#pragma GCC unroll 16
  for (Vector& sum : sums) sum = hn::Zero(Doubles());
  return sums;
}

template <std::size_t Count>
HWY_INLINE void add_tap(std::array<Vector, Count>& sums, double mass, const double* in) {
  const Vector factor = hn::Set(Doubles(), mass);
#pragma GCC unroll 16
  for (std::size_t v = 0; v < Count; ++v) sums[v] = hn::MulAdd(factor, hn::LoadU(Doubles(), in + v * lanes), sums[v]);
}

// Four taps, 8 apart, read the same vectors shifted by whole registers, so one load feeds up to four multiply-adds.
template <std::size_t Count>
HWY_INLINE void add_four_taps(std::array<Vector, Count>& sums, const double* taps, const double* in) {
  constexpr std::ptrdiff_t apart = 8 / lanes;
  constexpr std::ptrdiff_t count = Count;
  const std::array<Vector, 4> factors = {hn::Set(Doubles(), taps[0]), hn::Set(Doubles(), taps[8]),
                                         hn::Set(Doubles(), taps[16]), hn::Set(Doubles(), taps[24])};
#pragma GCC unroll 40
  for (std::ptrdiff_t v = count - 1; v >= -3 * apart; --v) {
    const Vector loaded = hn::LoadU(Doubles(), in + v * lanes);
#pragma GCC unroll 4
    for (std::ptrdiff_t k = 0; k < 4; ++k) {
      const std::ptrdiff_t sum = v + k * apart;
      if (sum >= 0 && sum < count) sums[sum] = hn::MulAdd(factors[k], loaded, sums[sum]);
    }
  }
}

template <std::size_t Count>
HWY_INLINE void store(const std::array<Vector, Count>& sums, double* out, std::ptrdiff_t room) {
  constexpr std::ptrdiff_t width = Count * lanes;
  std::array<double, width> spill;  // NOLINT(cppcoreguidelines-pro-type-member-init): written before it is read
  double* target = room >= width ? out : spill.data();
  const Vector least = hn::Set(Doubles(), smallest_mass);
#pragma GCC unroll 16
  for (std::size_t v = 0; v < Count; ++v) {
    hn::StoreU(hn::IfThenZeroElse(hn::Lt(hn::Abs(sums[v]), least), sums[v]), Doubles(), target + v * lanes);
  }
  if (room < width) std::copy_n(spill.data(), room, out);
}

// in[i] is known to be 0 outside [from, to), so whole groups of taps can be skipped.
template <std::size_t Count>
HWY_INLINE void dense_block(const double* in, std::ptrdiff_t from, std::ptrdiff_t to, std::span<const double> taps,
                            double* out, std::ptrdiff_t room) {
  constexpr std::ptrdiff_t width = Count * lanes;
  auto sums = zeros<Count>();
  const std::ptrdiff_t end = std::min(std::ssize(taps), width - from);
  std::ptrdiff_t tap = std::max<std::ptrdiff_t>(0, 1 - to) / 32 * 32;
  for (; tap < end && tap + 32 <= std::ssize(taps); tap += 32) {
    for (std::ptrdiff_t k = tap; k < tap + 8; ++k) add_four_taps(sums, &taps[k], in - k);
  }
  for (; tap < end; ++tap) add_tap(sums, taps[tap], in - tap);
  store(sums, out, room);
}

template <std::size_t Count>
HWY_INLINE void sparse_block(const BlockReader& a, std::ptrdiff_t first, std::span<const std::int32_t> offsets,
                             const double* masses, double* out, std::ptrdiff_t room) {
  auto sums = zeros<Count>();
  if (a.is_inside(first - offsets.back()) && a.is_inside(first - offsets.front())) {
    for (std::size_t k = 0; k < offsets.size(); ++k) add_tap(sums, masses[k], a.inside(first - offsets[k]));
  } else {
    for (std::size_t k = 0; k < offsets.size(); ++k) add_tap(sums, masses[k], a.at(first - offsets[k]));
  }
  store(sums, out, room);
}

void filter_dense(const double* in, std::ptrdiff_t from, std::ptrdiff_t to, std::span<const double> taps,
                  std::span<double> out) {
  const std::ptrdiff_t size = std::ssize(out);
  std::ptrdiff_t i = 0;
  for (; size - i > 4 * lanes; i += 8 * lanes) dense_block<8>(in + i, from - i, to - i, taps, &out[i], size - i);
  if (i < size) dense_block<4>(in + i, from - i, to - i, taps, &out[i], size - i);
}

void filter_sparse(const Extended& extended, std::ptrdiff_t first, std::span<const std::int32_t> offsets,
                   const double* masses, std::span<double> out) {
  const std::ptrdiff_t size = std::ssize(out);
  const BlockReader a(extended, first - offsets.back(), first - offsets.front() + size);
  std::ptrdiff_t i = 0;
  for (; size - i > 4 * lanes; i += 8 * lanes) sparse_block<8>(a, first + i, offsets, masses, &out[i], size - i);
  if (i < size) sparse_block<4>(a, first + i, offsets, masses, &out[i], size - i);
}

double dot_kernel(const double* a, const double* b, std::ptrdiff_t size) {
  constexpr std::ptrdiff_t width = 16;
  auto sums = zeros<width / lanes>();
  std::ptrdiff_t i = 0;
  for (; i + width <= size; i += width) {
#pragma GCC unroll 16
    for (std::ptrdiff_t v = 0; v < width / lanes; ++v) {
      sums[v] = hn::MulAdd(hn::LoadU(Doubles(), a + i + v * lanes), hn::LoadU(Doubles(), b + i + v * lanes), sums[v]);
    }
  }
  std::array<double, width> parts{};
  for (std::ptrdiff_t v = 0; v < width / lanes; ++v) hn::StoreU(sums[v], Doubles(), &parts[v * lanes]);
  for (std::ptrdiff_t half = width / 2; half > 0; half /= 2) {
    for (std::ptrdiff_t k = 0; k < half; ++k) parts[k] += parts[k + half];
  }
  for (; i < size; ++i) parts[0] += a[i] * b[i];
  return parts[0];
}

void larger_kernel(double* out, const double* other, std::ptrdiff_t size) {
  std::ptrdiff_t i = 0;
  for (; i + lanes <= size; i += lanes) {
    hn::StoreU(hn::Max(hn::LoadU(Doubles(), out + i), hn::LoadU(Doubles(), other + i)), Doubles(), out + i);
  }
  for (; i < size; ++i) out[i] = std::max(out[i], other[i]);
}

std::ptrdiff_t above_kernel(const double* a, const double* b, std::ptrdiff_t size, double margin) {
  const Vector room = hn::Set(Doubles(), margin);
  std::ptrdiff_t i = 0;
  for (; i + lanes <= size; i += lanes) {
    const Vector ceiling = hn::Add(hn::LoadU(Doubles(), b + i), room);
    if (!hn::AllFalse(Doubles(), hn::Gt(hn::LoadU(Doubles(), a + i), ceiling))) break;
  }
  while (i < size && a[i] <= b[i] + margin) ++i;
  return i;
}

std::size_t count_kernel(const std::int64_t* a, const std::int64_t* b, std::size_t size, std::int64_t limit,
                         std::size_t enough) {
  const hn::CappedTag<std::int64_t, 8> tag;
  const auto ceiling = hn::Set(tag, limit);
  std::size_t count = 0;
  std::size_t i = 0;
  for (; i + hn::Lanes(tag) <= size; i += hn::Lanes(tag)) {
    count += hn::CountTrue(tag, hn::Gt(hn::Add(hn::LoadU(tag, a + i), hn::LoadU(tag, b + i)), ceiling));
    if (count > enough) return count;
  }
  for (; i < size; ++i) count += a[i] + b[i] > limit ? 1 : 0;
  return count;
}

}  // namespace
}  // namespace lecam::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lecam {

HWY_EXPORT(filter_dense);
HWY_EXPORT(filter_sparse);
HWY_EXPORT(dot_kernel);
HWY_EXPORT(larger_kernel);
HWY_EXPORT(above_kernel);
HWY_EXPORT(count_kernel);

namespace {

constexpr std::ptrdiff_t widest_block = 64;

/// Points at a[first], in memory that goes from a[first - reach] to a[first + count] and a block more.
const double* padded(const Extended& a, std::ptrdiff_t first, std::ptrdiff_t count, std::ptrdiff_t reach) {
  thread_local std::vector<double> scratch;
  const std::ptrdiff_t begin = first - reach;
  const std::ptrdiff_t size = reach + count + widest_block;
  if (begin >= 0 && begin + size <= std::ssize(a.values)) return a.values.data() + first;
  if (std::ssize(scratch) < size) scratch.resize(size);
  a.write_out(begin, std::span(scratch).first(size));
  return scratch.data() + reach;
}

void convolve_dense(const Extended& a, std::span<const double> taps, std::ptrdiff_t first, std::span<double> out) {
  const std::ptrdiff_t count = std::ssize(out);
  const std::ptrdiff_t from = a.before == 0 ? -first : -std::ssize(taps);
  const std::ptrdiff_t to = a.after == 0 ? std::ssize(a.values) - first : count;
  HWY_DYNAMIC_DISPATCH(filter_dense)(padded(a, first, count, std::ssize(taps)), from, to, taps, out);
}

}  // namespace

void Extended::write_out(std::ptrdiff_t begin, std::span<double> out) const {
  const std::ptrdiff_t head = std::clamp<std::ptrdiff_t>(-begin, 0, std::ssize(out));
  const std::ptrdiff_t body_end = std::clamp(std::ssize(values) - begin, head, std::ssize(out));
  std::fill_n(out.begin(), head, before);
  if (body_end > head) std::copy_n(values.begin() + begin + head, body_end - head, out.begin() + head);
  std::fill(out.begin() + body_end, out.end(), after);
}

void convolve(std::span<const double> a, std::span<const double> b, std::span<double> out) {
  if (a.size() < b.size()) std::swap(a, b);
  convolve_dense({.values = a}, b.first(std::min(b.size(), out.size())), 0, out);
}

void convolve(std::span<const double> a, std::span<const std::int32_t> offsets, std::span<const double> masses,
              std::span<double> out) {
  const std::size_t reached = std::ranges::lower_bound(offsets, std::ssize(out)) - offsets.begin();
  convolve(Extended{.values = a}, offsets.first(reached), masses.first(reached), 0, out);
}

void convolve(const Extended& a, std::span<const std::int32_t> offsets, std::span<const double> masses,
              std::ptrdiff_t first, std::span<double> out) {
  if (offsets.empty()) {
    std::ranges::fill(out, 0.0);
    return;
  }
  if (offsets.size() == 1 && masses[0] == 1) return a.write_out(first - offsets[0], out);
  // A dense tap costs under half of a sparse one, but only in whole groups of 32.
  const std::ptrdiff_t span = offsets.back() - offsets.front() + 1;
  const std::ptrdiff_t grouped = (span + 31) / 32 * 32;
  if (grouped < 2 * std::ssize(offsets)) {
    thread_local std::vector<double> taps;
    taps.assign(grouped, 0.0);
    for (std::size_t k = 0; k < offsets.size(); ++k) taps[offsets[k] - offsets.front()] = masses[k];
    convolve_dense(a, taps, first - offsets.front(), out);
    return;
  }
  HWY_DYNAMIC_DISPATCH(filter_sparse)(a, first, offsets, masses.data(), out);
}

double dot(std::span<const double> a, std::span<const double> b) {
  return HWY_DYNAMIC_DISPATCH(dot_kernel)(a.data(), b.data(), std::ssize(a));
}

void keep_larger(std::span<double> out, std::span<const double> other) {
  HWY_DYNAMIC_DISPATCH(larger_kernel)(out.data(), other.data(), std::ssize(other));
}

std::size_t first_above(std::span<const double> a, std::span<const double> b, double margin) {
  return HWY_DYNAMIC_DISPATCH(above_kernel)(a.data(), b.data(), std::ssize(a), margin);
}

std::size_t count_sums_above(std::span<const std::int64_t> a, std::span<const std::int64_t> b, std::int64_t limit,
                             std::size_t enough) {
  return HWY_DYNAMIC_DISPATCH(count_kernel)(a.data(), b.data(), a.size(), limit, enough);
}

}  // namespace lecam
#endif
