// The SIMD kernels under every sum of random sizes.
//
// Method: direct summation, with lanes over outputs and the instruction set chosen at run time. Terms are never
// negative and nothing is subtracted, so each output has a relative error of at most (taps x 2^-53) however small it
// is: a tail of 1e-12 keeps its digits, which it would not under an FFT. The order of summation does not depend on the
// vector width, so all targets with fused multiply-add give the same bits.
// Cost: outputs x taps multiply-adds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace lecam {

/// Smaller outputs become 0, which keeps products clear of the processor's slow path for subnormal numbers.
inline constexpr double smallest_mass = 1e-150;

/// out[i] = sum of a[j] * b[i - j]. `out` may have any length, and must not overlap the inputs.
void convolve(std::span<const double> a, std::span<const double> b, std::span<double> out);

/// The same where b is `masses` at the rising, non-negative `offsets` and 0 elsewhere.
void convolve(std::span<const double> a, std::span<const std::int32_t> offsets, std::span<const double> masses,
              std::span<double> out);

/// A sequence that is constant before its first value and after its last.
struct Extended {
  double before = 0;
  std::span<const double> values;
  double after = 0;

  /// out[i] = the sequence at begin + i
  void write_out(std::ptrdiff_t begin, std::span<double> out) const;
};

/// out[i] = sum of masses[k] * a[first + i - offsets[k]]. Picks the dense or the sparse kernel.
void convolve(const Extended& a, std::span<const std::int32_t> offsets, std::span<const double> masses,
              std::ptrdiff_t first, std::span<double> out);

/// Over the length of `a`.
double dot(std::span<const double> a, std::span<const double> b);

/// out[i] = max(out[i], other[i]), over the length of `other`.
void keep_larger(std::span<double> out, std::span<const double> other);

/// The first i with a[i] > b[i] + margin, or the length of `a`.
std::size_t first_above(std::span<const double> a, std::span<const double> b, double margin);

/// How many a[i] + b[i] exceed `limit`. May stop counting once there are more than `enough`.
std::size_t count_sums_above(std::span<const std::int64_t> a, std::span<const std::int64_t> b, std::int64_t limit,
                             std::size_t enough);

}  // namespace lecam
