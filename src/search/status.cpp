#include <array>
#include <cstddef>

#include "lecam/result.hpp"

namespace lecam {

std::string_view name_of(Status status) {
  constexpr std::array names = {"optimal",     "within_gap", "time_limit", "memory_limit",
                                "interrupted", "stalled",    "infeasible"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view name_of(Verdict verdict) {
  constexpr std::array names = {"feasible", "infeasible", "undecided"};
  return names.at(static_cast<std::size_t>(verdict));
}

}  // namespace lecam
