// The most multiply-adds a second that one core can do: independent chains in registers, with no loads.
#include <benchmark/benchmark.h>

#include <array>
#include <cstdint>

#include "probability/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fma_peak.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace peak::HWY_NAMESPACE {

/// Returns how many multiply-adds it did. Twelve chains cover a latency of six cycles on two units.
std::int64_t multiply_and_add(double factor) {
  namespace hn = hwy::HWY_NAMESPACE;
  constexpr int chains = 12;
  constexpr std::int64_t rounds = 10'000;
  const hn::CappedTag<double, 8> tag;
  const auto constant = hn::Set(tag, factor);
  std::array<hn::Vec<decltype(tag)>, chains> sums{};
  for (int chain = 0; chain < chains; ++chain) sums[chain] = hn::Set(tag, chain);
  for (std::int64_t round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
    for (auto& sum : sums) sum = hn::MulAdd(sum, constant, constant);
  }
  auto total = hn::Zero(tag);
#pragma GCC unroll 12
  for (const auto& sum : sums) total = hn::Add(total, sum);
  benchmark::DoNotOptimize(hn::GetLane(hn::SumOfLanes(tag, total)));
  return rounds * chains * static_cast<std::int64_t>(hn::Lanes(tag));
}

}  // namespace peak::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace peak {

HWY_EXPORT(multiply_and_add);

void fma_peak(benchmark::State& state) {
  std::int64_t done = 0;
  while (state.KeepRunning()) done += HWY_DYNAMIC_DISPATCH(multiply_and_add)(0.5);
  state.SetItemsProcessed(done);
}

BENCHMARK(fma_peak);

}  // namespace peak
#endif
