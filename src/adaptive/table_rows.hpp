// Memory for a table's rows. It can keep only every so many, with the stretch after one of those.
#pragma once

#include <bit>
#include <cstddef>
#include <memory>
#include <span>

#include "adaptive/job_kernel.hpp"
#include "search/large_pages.hpp"

namespace lecam::adaptive {

class TableRows {
 public:
  /// If `thinned`, about the square root of `count` are kept, and the rows in between share their memory.
  TableRows(std::size_t count, std::size_t length, bool thinned)
      : length_(length),
        shift_(thinned ? static_cast<int>(std::bit_width(count)) / 2 : 0),
        kept_(stretch_of(count - 1) + 1),
        // NOLINTNEXTLINE(modernize-avoid-c-arrays)
        cells_(std::make_unique_for_overwrite<double[]>(Row::lead + (kept_ + stride() - 1) * length)) {
    ask_for_large_pages(cells_.get(), (kept_ + stride() - 1) * length * sizeof(double));
  }

  /// The rows in a stretch, of which the first is kept.
  [[nodiscard]] std::size_t stride() const { return std::size_t{1} << shift_; }
  [[nodiscard]] std::size_t stretch_of(std::size_t row) const { return row >> shift_; }

  /// It has a Row's lead.
  [[nodiscard]] std::span<double> operator[](std::size_t row) const {
    const std::size_t within = row & (stride() - 1);
    return {&cells_[Row::lead + (within == 0 ? stretch_of(row) : kept_ + within - 1) * length_], length_};
  }

 private:
  std::size_t length_;
  int shift_;
  std::size_t kept_;
  std::unique_ptr<double[]> cells_;  // NOLINT(modernize-avoid-c-arrays): left unwritten until the threads fill it
};

}  // namespace lecam::adaptive
