// Draws edges on a map. Degrees are projected so that distances are true at its middle; other coordinates are plain.
#pragma once

#include <set>
#include <span>
#include <string>

#include "pages/chart.hpp"
#include "pages/map.hpp"

namespace lecam::pages {

using EdgeEnds = std::array<std::string, 2>;

class MapView {
 public:
  /// Frames the map's nodes. `map` outlives this.
  explicit MapView(const Map& map);

  [[nodiscard]] bool shows(Point place) const;

  /// Later ones lie on top. `style` is a list of classes.
  void draw(std::span<const EdgeEnds> edges, std::string_view style);
  void pin(const std::string& node, std::string_view label);

  /// Says so if nodes had no place.
  [[nodiscard]] Html html(const Html& keys) const;

 private:
  [[nodiscard]] Point pixel(Point place) const;
  [[nodiscard]] Html scale_bar() const;

  const Map& map_;
  Point middle_{};
  bool in_degrees_ = true;
  double squeeze_ = 1;  ///< Of a degree of longitude.
  double zoom_ = 1;
  double height_ = 0;
  Html drawn_;
  std::set<std::string> unplaced_;
};

}  // namespace lecam::pages
