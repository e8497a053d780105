#include "probability/partitioned_convolution.hpp"

#include <algorithm>
#include <kissfft/kissfft.hh>

namespace lecam {

struct PartitionedConvolution::Transforms {
  kissfft<double> forward;
  kissfft<double> backward;
};

PartitionedConvolution::PartitionedConvolution(std::size_t block)
    : block_(block),
      transforms_(std::make_unique<Transforms>(Transforms{{2 * block, false}, {2 * block, true}})),
      last_two_(2 * block) {}

PartitionedConvolution::~PartitionedConvolution() = default;

// A real sequence's spectrum mirrors itself, so half of it is kept.
PartitionedConvolution::Spectrum PartitionedConvolution::spectrum_of(const std::vector<double>& two_blocks) const {
  const Spectrum input(two_blocks.begin(), two_blocks.end());
  Spectrum output(input.size());
  transforms_->forward.transform(input.data(), output.data());
  return {output.begin(), output.begin() + static_cast<std::ptrdiff_t>(block_) + 1};
}

std::size_t PartitionedConvolution::add_filter(std::span<const std::int32_t> offsets, std::span<const double> masses) {
  std::vector<Spectrum>& filter = filters_.emplace_back();
  for (std::size_t k = 0, start = block_; k < offsets.size(); start += block_) {
    std::vector<double> taps(2 * block_);
    for (; k < offsets.size() && static_cast<std::size_t>(offsets[k]) < start + block_; ++k)
      taps[offsets[k] - start] = masses[k];
    filter.push_back(spectrum_of(taps));
  }
  return filters_.size() - 1;
}

void PartitionedConvolution::push(std::span<const double> block) {
  std::ranges::copy(block, std::shift_left(last_two_.begin(), last_two_.end(), static_cast<std::ptrdiff_t>(block_)));
  history_.push_back(spectrum_of(last_two_));
}

std::vector<double> PartitionedConvolution::next_block(std::size_t filter) const {
  Spectrum sum(2 * block_);
  for (std::size_t back = 0; back < std::min(filters_[filter].size(), history_.size()); ++back) {
    const Spectrum& taps = filters_[filter][back];
    const Spectrum& values = history_[history_.size() - 1 - back];
    for (std::size_t k = 0; k <= block_; ++k) {  // written out, since the operator checks for infinities
      sum[k] += std::complex(taps[k].real() * values[k].real() - taps[k].imag() * values[k].imag(),
                             taps[k].real() * values[k].imag() + taps[k].imag() * values[k].real());
    }
  }
  for (std::size_t k = 1; k < block_; ++k) sum[2 * block_ - k] = std::conj(sum[k]);
  Spectrum both(sum.size());
  transforms_->backward.transform(sum.data(), both.data());
  std::vector<double> added(block_);
  for (std::size_t k = 0; k < block_; ++k) added[k] = both[block_ + k].real() / static_cast<double>(sum.size());
  return added;
}

}  // namespace lecam
