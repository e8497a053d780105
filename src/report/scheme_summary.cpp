#include "report/scheme_summary.hpp"

#include <fmt/core.h>

#include "report/packing_summary.hpp"
#include "report/route_summary.hpp"
#include "report/set_summary.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::report {
namespace {

template <class Problem>
std::string with_relaxed_deadline(Problem problem, const Result<Selection>& result) {
  const double stated = std::get<Deadline>(problem.goal).time;
  problem.goal = Deadline{result.scheme->relaxed.at(0).second};
  return summary(problem, Evaluation<Selection>{.solution = *result.solution, .value = result.value}) +
         fmt::format("That deadline is relaxed. Nothing meets the stated one of {} with a probability above {}.\n",
                     amount(stated), percent(result.bound, Round::up));
}

template <class Problem>
std::string with_scheme_for_sets(const Problem& problem, const Result<Selection>& result, const Ordinary& ordinary) {
  if (!result.scheme) return ordinary();
  return (result.scheme->relaxed.empty() ? ordinary() : with_relaxed_deadline(problem, result)) +
         scheme_in_words(*result.scheme);
}

}  // namespace

std::string scheme_in_words(const SchemeReport& scheme) {
  return fmt::format(
      "\nScheme: {}. Epsilon {} was asked for, and {} is proved{}.\n"
      "{} and {}; {} visited. Errors: rounding {:.2g}, Le Cam {:.2g}, signature {:.2g}.\n",
      scheme.theorem, scheme.epsilon, scheme.proved_epsilon ? amount(*scheme.proved_epsilon, Round::up) : "none",
      scheme.borrowed_bound ? " by the default method's bound" : "", counted(scheme.heavy_items, "heavy item"),
      counted(scheme.light_items, "light item"), counted(scheme.signatures, "signature"), scheme.rounding_error,
      scheme.le_cam_error, scheme.signature_error);
}

std::string with_scheme(const BinPacking& problem, const Result<Packing>& result, const Ordinary& ordinary) {
  if (!result.scheme) return ordinary();
  if (result.scheme->relaxed.empty()) return ordinary() + scheme_in_words(*result.scheme);
  BinPacking relaxed = problem;
  relaxed.capacity = result.scheme->relaxed.at(0).second;
  relaxed.risk = result.scheme->relaxed.at(1).second;
  return summary(relaxed, Evaluation<Packing>{.solution = *result.solution, .value = result.value}) +
         fmt::format("That is relaxed. At the stated capacity of {} and risk of {}, no packing has fewer than {}.\n",
                     amount(problem.capacity), percent(problem.risk),
                     counted(static_cast<std::size_t>(result.bound), "bin")) +
         scheme_in_words(*result.scheme);
}

std::string with_scheme(const Route& problem, const Result<Selection>& result, const Ordinary& ordinary) {
  return with_scheme_for_sets(problem, result, ordinary);
}

std::string with_scheme(const SetProblem& problem, const Result<Selection>& result, const Ordinary& ordinary) {
  return with_scheme_for_sets(problem, result, ordinary);
}

}  // namespace lecam::report
