// Reads what all pages need from a result file.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/json_value.hpp"

namespace lecam::pages {

/// Empty if the key is missing or null.
std::optional<double> number_at(const io::JsonValue& object, std::string_view key);

std::size_t count_in(const io::JsonValue& number);

/// The entries of a list, or none if the key is missing.
std::vector<io::JsonValue> list_at(const io::JsonValue& object, std::string_view key);

/// The problem that a result repeats, or the part of it that it does.
io::JsonValue stated_in(const io::JsonValue& result);

/// The limit that the value refers to: the relaxed one, if there is one.
double limit_in(const io::JsonValue& result, std::string_view key);

/// With the result's unit, if it has one. A packing has one for each resource.
std::string measured(const io::JsonValue& result, const std::string& amount, std::string_view resource = "size");
std::string axis_title(const io::JsonValue& result, const std::string& title);

/// Why there is no solution, or it is not feasible, as a sentence; empty if the result does not say.
std::string reason_in(const io::JsonValue& result);

}  // namespace lecam::pages
