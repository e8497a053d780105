// Seeded draws. The standard distributions differ between libraries; these do not.
#pragma once

#include <cstddef>
#include <cstdint>
#include <random>

namespace lecam {

class Random {
 public:
  /// Different streams of one seed are unrelated.
  Random(std::uint64_t seed, std::uint64_t stream) : engine_(seed * 0x9E3779B97F4A7C15ULL + stream) {}

  /// In [0, 1).
  double uniform() { return static_cast<double>(engine_() >> 11U) * 0x1p-53; }

  /// In [0, count).
  std::size_t below(std::size_t count) { return engine_() % count; }

 private:
  std::mt19937_64 engine_;
};

}  // namespace lecam
