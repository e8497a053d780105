// Routes as GeoJSON.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/road_formats.hpp"
#include "lecam/route.hpp"

namespace lecam::io {

class MapLayer {
 public:
  /// From a table with the columns `id` (or `node`), `lat` and `lon`, or a TNTP node file, which only its name shows.
  MapLayer(InputFile nodes, const Watch& watch);

  [[nodiscard]] const Places& places() const { return places_; }

  /// What was assumed, and whether the places are not in degrees.
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

  /// For each query with a path, a line for it and one for the least-mean path, if that differs.
  /// Throws InputError if a node of a path has no place.
  [[nodiscard]] std::string geojson(std::span<const Route> queries, std::span<const Result<Selection>> results) const;

 private:
  Places places_;
  std::vector<std::string> notes_;
};

}  // namespace lecam::io
