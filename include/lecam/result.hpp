#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lecam {

/// Why a run ended. `value` and `bound` are true under every status.
enum class Status : std::uint8_t {
  optimal,
  within_gap,
  time_limit,
  memory_limit,
  interrupted,
  stalled,  ///< The method can find and prove no more; a longer time limit would not help.
  infeasible,
};

std::string_view name_of(Status status);

/// What one of the paper's schemes did. docs/schemes.md defines each figure.
struct SchemeReport {
  std::string theorem{};
  double epsilon = 0;                      ///< As asked for.
  std::optional<double> proved_epsilon{};  ///< The least for which this answer is proved to meet the theorem.
  std::size_t heavy_items = 0;
  std::size_t light_items = 0;
  std::size_t signatures = 0;   ///< Visited.
  bool complete = false;        ///< Whether the enumeration ran to its end.
  bool borrowed_bound = false;  ///< Whether `bound` comes from the default method. The solution never does.
  double rounding_error = 0;
  double le_cam_error = 0;
  double signature_error = 0;
  std::vector<std::pair<std::string, double>> thresholds{};  ///< Those of the last pass.
  /// The limits that `value` refers to, if they were relaxed. `bound` always refers to the stated ones.
  std::vector<std::pair<std::string, double>> relaxed{};
};

/// Both numbers are about the problem as it was stated, up to a relative floating-point error of 1e-9.
template <class Solution>
struct Result {
  Status status = Status::stalled;
  std::optional<Solution> solution{};  ///< Empty if there is none, or the run stopped before it found one.
  double value = 0;                    ///< The solution is at least this good. Meaningless without a solution.
  double bound = 0;                    ///< No solution is better than this.
  double gap = 0;
  std::string reason{};  ///< Why there is no solution.
  std::optional<SchemeReport> scheme{};
};

/// Whether a given solution keeps its problem's rules.
enum class Verdict : std::uint8_t {
  feasible,
  infeasible,
  undecided,  ///< A probability is too close to its limit to be placed on either side.
};

std::string_view name_of(Verdict verdict);

template <class Solution>
struct Evaluation {
  Verdict verdict = Verdict::feasible;
  Solution solution{};  ///< The given solution, with its figures filled in.
  double value = 0;
  std::string reason{};  ///< Why it is not known to be feasible.
};

}  // namespace lecam
