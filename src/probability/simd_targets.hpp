// Comes before Highway's headers in every kernel. The kernels keep vectors in arrays and count lanes at compile time,
// which instruction sets with vectors of unknown length do not allow. Arm then runs them on NEON.
#pragma once

#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
