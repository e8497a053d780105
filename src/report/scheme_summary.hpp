// What a scheme did, for people.
#pragma once

#include <functional>
#include <string>

#include "lecam/schemes.hpp"

namespace lecam::report {

std::string scheme_in_words(const SchemeReport& scheme);

/// The `ordinary` summary, followed by that. A relaxed answer is instead described on the relaxed problem, with its
/// bound apart.
using Ordinary = std::function<std::string()>;
std::string with_scheme(const BinPacking& problem, const Result<Packing>& result, const Ordinary& ordinary);
std::string with_scheme(const Route& problem, const Result<Selection>& result, const Ordinary& ordinary);
std::string with_scheme(const SetProblem& problem, const Result<Selection>& result, const Ordinary& ordinary);

}  // namespace lecam::report
