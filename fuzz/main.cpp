// libFuzzer's entry. The build names the target in LECAM_FUZZ_TARGET.
#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using lecam::fuzz::Target;
  static const Target target = *std::ranges::find(lecam::fuzz::targets(), LECAM_FUZZ_TARGET, &Target::name);
  target.run({reinterpret_cast<const char*>(data), size});
  return 0;
}
