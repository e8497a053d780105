// Independent answers for tiny problems: whole-number laws, summed by listing every outcome.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "lecam/size.hpp"
#include "search/random.hpp"

namespace lecam::test {

/// Probability by size, in steps.
using Law = std::map<std::int64_t, double>;

/// A size that never finishes.
inline constexpr std::int64_t never = std::int64_t{1} << 50;

/// From `low` to `high`, both included.
int between(Random& random, int low, int high);

/// Up to three sizes from `low` to `high`.
Law random_law(Random& random, int low = 0, int high = 9);

Law sum_of(const std::vector<Law>& laws);
double mass_above(const Law& law, std::int64_t limit);

/// The double that a user gets by writing `steps`e`exponent`.
double written(std::int64_t steps, int exponent);

Size size_of(const Law& law, int exponent = 0);

}  // namespace lecam::test
