// Puts the times of a long table in order, and finds which are the same.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "io/table.hpp"

namespace lecam::io {

/// The moment of each of these different texts, counted from the earliest. Texts that are not all numbers, all times
/// of day or all dates keep their order. Fails in that column where it matters whether the day or the month is first,
/// and neither the dates nor their order show it.
std::vector<std::size_t> in_time_order(std::span<const std::string_view> times, Table& table, std::size_t column);

}  // namespace lecam::io
