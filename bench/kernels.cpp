// Times the library's inner loops. bench/run.py sets them against the alternatives.
#include <benchmark/benchmark.h>

#include <vector>

#include "probability/convolution.hpp"
#include "probability/signature_sum.hpp"
#include "probability/total_law.hpp"

namespace {

/// The whole convolution of two laws of one length, which is what numpy.convolve computes.
void convolution(benchmark::State& state) {
  const auto length = static_cast<std::size_t>(state.range(0));
  const std::vector<double> law(length, 1 / static_cast<double>(length));
  std::vector<double> sum(2 * length - 1);
  while (state.KeepRunning()) {
    lecam::convolve(law, law, sum);
    benchmark::DoNotOptimize(sum.data());
  }
}

BENCHMARK(convolution)->RangeMultiplier(2)->Range(256, 4096);

/// Each is 0 but for one time in 50 to 500, when it is up to 100. The limit is a little above their mean total.
struct RareSizes {
  explicit RareSizes(std::int64_t count) {
    for (std::int64_t k = 0; k < count; ++k) {
      const double active = 0.002 * static_cast<double>(1 + k % 10);
      sizes.push_back(lecam::Size::discrete({0, static_cast<double>(1 + k % 101)}, {1 - active, active}));
      limit += 1.2 * sizes.back().mean();
    }
  }

  std::vector<lecam::Size> sizes;
  double limit = 0;
};

void rare_by_signature(benchmark::State& state) {
  const RareSizes rare(state.range(0));
  while (state.KeepRunning())
    state.counters["error"] = lecam::law_by_signature(rare.sizes, rare.limit, 1e-6).value().error;
}

void rare_by_convolution(benchmark::State& state) {
  const RareSizes rare(state.range(0));
  while (state.KeepRunning()) {
    lecam::TotalLaw law(rare.sizes, rare.limit, 1e-6);
    benchmark::DoNotOptimize(law);
  }
}

BENCHMARK(rare_by_signature)->Arg(1000)->Arg(5000)->Arg(20000);
BENCHMARK(rare_by_convolution)->Arg(1000)->Arg(5000)->Arg(20000);

}  // namespace
