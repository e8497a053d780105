// Times the library's inner loops. bench/run.py sets them against the alternatives.
#include <benchmark/benchmark.h>

#include <vector>

#include "probability/convolution.hpp"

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

}  // namespace
