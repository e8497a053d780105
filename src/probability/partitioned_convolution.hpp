// The long taps of a recursion whose values come one at a time, by fast Fourier transforms.
//
// Method: values and taps are cut into blocks. Taps of at least a block's length reach only finished blocks, so their
// share of the next block is a sum of products of spectra. The caller sums the shorter taps directly.
// Cost: for each value and filter, span / block multiplications; with the best block, the root of the span in all.
// Its error is absolute, some 1e-16 of the largest value, so it serves expected profits and not small probabilities.
#pragma once

#include <complex>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace lecam {

class PartitionedConvolution {
 public:
  /// `block` is a power of two.
  explicit PartitionedConvolution(std::size_t block);
  PartitionedConvolution(const PartitionedConvolution&) = delete;
  PartitionedConvolution& operator=(const PartitionedConvolution&) = delete;
  ~PartitionedConvolution();

  /// Offsets rise, and are at least a block. Returns the filter's number.
  std::size_t add_filter(std::span<const std::int32_t> offsets, std::span<const double> masses);

  /// Takes the next finished block of values.
  void push(std::span<const double> block);

  /// What the filter adds to each value of the block after those pushed.
  [[nodiscard]] std::vector<double> next_block(std::size_t filter) const;

 private:
  using Spectrum = std::vector<std::complex<double>>;
  struct Transforms;

  [[nodiscard]] Spectrum spectrum_of(const std::vector<double>& two_blocks) const;

  std::size_t block_;
  std::unique_ptr<Transforms> transforms_;
  std::vector<std::vector<Spectrum>> filters_;  ///< From the taps of the second block on.
  std::vector<Spectrum> history_;               ///< Of each block, with the one before it.
  std::vector<double> last_two_;
};

}  // namespace lecam
