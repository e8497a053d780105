// What makes a fleet problem valid, and what its terms come to.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "lecam/fleet.hpp"

namespace lecam::fleet {

/// Throws InputError.
void validate(const Fleet& problem);

/// How many samples each size has that has any. Throws InputError unless all have as many, or are certain.
std::size_t aligned_rows(const Fleet& problem);

/// The items of one resource as a plain packing problem, without the rules.
BinPacking one_resource(const Fleet& problem, std::size_t resource, double capacity);

/// Whether the first resource and the first type are all there is to the problem.
bool is_plain(const Fleet& problem);

/// What is left of a capacity, in exact decimals as far as a double can name them.
double less_headroom(double capacity, double headroom);

/// The same problem with its headroom taken off the capacities.
Fleet without_headroom(Fleet problem);

/// The position of a bin's type. Throws InputError if that is unknown.
int type_of(const Fleet& problem, const std::string& bin, const std::string& type);

/// `"a", "b" and "c"`, cut short if there are many.
std::string listed(const std::vector<std::string>& names);

}  // namespace lecam::fleet
