// From a law's name and parameters, as users state them, to a distribution.
#pragma once

#include <map>
#include <string>

#include "probability/size_data.hpp"

namespace lecam {

/// Gives atoms where the law has at most two, such as any law with no spread. Throws InputError.
detail::SizeData law_from_parameters(const std::string& name, const std::map<std::string, double>& parameters);

}  // namespace lecam
