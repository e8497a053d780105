// Routes as GeoJSON.
#pragma once

#include <array>
#include <span>
#include <string>
#include <unordered_map>

#include "io/table.hpp"
#include "lecam/route.hpp"

namespace lecam::io {

class MapLayer {
 public:
  /// Reads the columns `id` (or `node`), `lat` and `lon`. Notes it if they are not degrees.
  explicit MapLayer(Table& nodes);

  /// Longitude and latitude, by node.
  [[nodiscard]] const auto& places() const { return places_; }

  /// For each query with a path, a line for it and one for the least-mean path, if that differs.
  /// Throws InputError if a node of a path has no place.
  [[nodiscard]] std::string geojson(std::span<const Route> queries, std::span<const Result<Selection>> results) const;

 private:
  std::unordered_map<std::string, std::array<double, 2>> places_;
};

}  // namespace lecam::io
