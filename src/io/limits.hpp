// What the readers refuse for its size alone. docs/limits.md lists the same numbers.
#pragma once

#include <cstddef>

namespace lecam::io {

inline constexpr std::size_t largest_file = std::size_t{4} << 30U;  ///< Bytes, also after unpacking.
inline constexpr std::size_t most_items = 10'000'000;               ///< Items, edges or columns.
inline constexpr std::size_t most_samples = 500'000'000;            ///< Missing ones included.
inline constexpr std::size_t deepest_nesting = 64;

}  // namespace lecam::io
