// The SIMD kernel under every table of policies: what one job is worth in each room, given what comes after it.
//
// Method: lanes over rooms. All times to cancel are tried in the same pass, as partial sums.
// Cost: rooms x outcomes.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "adaptive/job_grid.hpp"

namespace lecam::adaptive {

/// Expected profits by room. The kernel loads, and ignores, up to `lead` values before a row.
class Row {
 public:
  static constexpr std::int64_t lead = 32;

  explicit Row(std::int64_t length) : cells_(lead + length) {}

  [[nodiscard]] std::span<double> rooms() { return std::span(cells_).subspan(lead); }
  [[nodiscard]] std::span<const double> rooms() const { return std::span(cells_).subspan(lead); }

 private:
  std::vector<double> cells_;
};

/// Some of a job's outcomes.
struct Outcomes {
  const JobLaw& law;
  std::size_t begin = 0;
  std::size_t end = law.size();
};

/// out[i] = max(out[i], the worth of the job in room from + i, with `later` to follow). `from` and the length of `out`
/// are multiples of 8, and `later` has a Row's lead.
void raise_by_job(Rule rule, const Outcomes& outcomes, const double* later, std::int64_t from, std::span<double> out);

}  // namespace lecam::adaptive
