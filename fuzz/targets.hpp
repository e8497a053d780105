// What the fuzzers, and a short seeded run among the tests, do with an input.
//
// A target reads its input as a command would. It lets InputError go, and any other exception or crash is a finding,
// as is a problem that is written and then refused.
#pragma once

#include <span>
#include <string_view>

namespace lecam::fuzz {

struct Target {
  std::string_view name;  ///< Also that of its folder of seeds.
  void (*run)(std::string_view input);
};

std::span<const Target> targets();

}  // namespace lecam::fuzz
