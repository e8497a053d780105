// The part of a map that a result needs, as it is stored with the result.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/json_value.hpp"
#include "lecam/route.hpp"

namespace lecam::pages {

/// Longitude and latitude, by node.
using Places = std::unordered_map<std::string, std::array<double, 2>>;

struct Map {
  std::map<std::string, std::array<double, 2>> nodes{};
  std::vector<std::array<double, 4>> streets{};               ///< The background. One of no length is a node.
  std::map<std::string, std::array<std::string, 2>> edges{};  ///< Their ends, for a result that repeats no items.
};

/// `network` is that of a route, or empty if it is not at hand.
Map map_for(const io::JsonValue& result, const Places& places, std::span<const Edge> network);

std::optional<Map> stored_map(const io::JsonValue& result);
std::string map_json(const Map& map);

}  // namespace lecam::pages
