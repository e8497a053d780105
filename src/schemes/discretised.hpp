// Items as the fixed-set and packing schemes see them (Li and Yuan, "Discretization" and "Poisson Approximation").
//
// Method: sizes are discretised, and items split into heavy and light. Light sizes that are close together fall to the
// least of them, which keeps signatures short. Probabilities then fall to multiples of the signature step.
// Cost: linear in the atoms.
// What it keeps: all but the rounding of small sizes makes an item stochastically smaller. That rounding keeps the
// mean, and given true sizes that total at most the limit, its error has a variance of at most small size x limit.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "lecam/result.hpp"
#include "lecam/schemes.hpp"
#include "probability/compound_poisson.hpp"
#include "probability/grid_law.hpp"
#include "structures/family.hpp"

namespace lecam::schemes {

/// Pr[the size is not 0]
double activity(const GridLaw& law);

/// What the thresholds are chosen from, unless the scheme states them.
struct Allowance {
  double limit;        ///< Sizes above it count alike.
  Set typical;         ///< A set such as a good solution has.
  double lost_size;    ///< That rounding down may take from such a set.
  double small_size;   ///< Whose rounding error can be afforded.
  double probability;  ///< That Le Cam's theorem may cost. At 0, every item is heavy.
  double lost_mass;    ///< That the signature step may take from such a set.
  bool rounds_heavy;   ///< Whether the signature step applies to heavy items instead of light ones.
  double most_cells;
};

/// Even for a small epsilon the first pass is coarse, which finds good sets where enumeration would not end.
inline double le_cam_allowance(const Scheme& scheme, double fineness) {
  return std::max(scheme.epsilon, 0.1) * fineness;
}

/// The rate of each light size in a set. The last may stand for the sizes beyond the limit.
using Rates = std::vector<double>;

class Discretised {
 public:
  /// Throws Overdue if the pace ends.
  Discretised(std::span<const Size> sizes, const Scheme& scheme, const Allowance& allowance, Pace& pace);

  void add_rates(int item, Rates& rates) const;
  [[nodiscard]] Rates rates_of(const Set& set) const;  ///< Of its light items.
  [[nodiscard]] DenseLaw poisson_law(const Rates& rates) const;

  /// Bounds the standard deviation of the small sizes' rounding error.
  [[nodiscard]] double small_size_spread() const;

  [[nodiscard]] std::vector<std::pair<std::string, double>> thresholds() const;

  /// Writes those and the counts, and clears the error terms.
  void describe(SchemeReport& report) const;

  /// Raises the error terms to those of this set.
  void note_errors(const Set& set, SchemeReport& report) const;

  double limit;
  double step = 1;
  std::int32_t last = 0;  ///< The cell of the limit.
  double small_size = 0;  ///< 0 if no size was rounded as small.
  double heavy_threshold = 0;
  double signature_step = 1;
  std::vector<GridLaw> laws{};
  std::vector<bool> heavy{};
  Set light{};
  std::vector<std::int32_t> light_cells{};  ///< Rising. `last + 1` stands for beyond.
  std::vector<double> lost_size{};          ///< By item: how far its mean within the limit fell.
  std::vector<double> lost_mass{};          ///< By item: what the signature step moved to size 0.

 private:
  void round_sizes(std::span<const Size> sizes, const Scheme& scheme, const Allowance& allowance, Pace& pace);
  void split(std::span<const Size> sizes, const Scheme& scheme, const Allowance& allowance);
  void thin_light_sizes(double ratio);
  void round_probabilities(const Scheme& scheme, const Allowance& allowance);
};

}  // namespace lecam::schemes
