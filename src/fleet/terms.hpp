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

double largest_capacity(const Fleet& problem, std::size_t resource);

/// Whether the first resource and the first type are all there is to the problem.
bool is_plain(const Fleet& problem);

/// What is left of a capacity, in exact decimals as far as a double can name them.
double less_headroom(double capacity, double headroom);

/// The same problem with its headroom taken off the capacities.
Fleet without_headroom(Fleet problem);

/// The position of a bin's type. Throws InputError if that is unknown.
int type_of(const Fleet& problem, const std::string& bin, const std::string& type);

/// A plain problem as a fleet.
Fleet as_fleet(const BinPacking& problem);

/// Takes the ids of items that the problem does not have out of its rules.
void drop_rules_of_absent_items(Fleet& problem);

/// Of the first type: "8", or "cpu 8, memory 32".
std::string capacity_in_words(const Fleet& problem, double headroom);

/// Which problem a result is about, if that is not the one with all rows and full capacities.
std::string scope_in_words(const Fleet& problem, double headroom);

/// `"a", "b" and "c"`, cut short if there are many.
std::string listed(const std::vector<std::string>& names);

}  // namespace lecam::fleet
