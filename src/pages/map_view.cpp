#include "pages/map_view.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "report/wording.hpp"

namespace lecam::pages {
namespace {

constexpr double map_width = 860;
constexpr double map_margin = 46;

Html stroke(Point from, Point to) { return Html::of("M{:.1f} {:.1f}L{:.1f} {:.1f}", from[0], from[1], to[0], to[1]); }

/// Cut between two letters of UTF-8.
std::string shortened(std::string_view text) {
  std::size_t end = 32;
  if (text.size() <= end) return std::string(text);
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80) --end;
  return std::string(text.substr(0, end)) + "…";
}

}  // namespace

MapView::MapView(const Map& map) : map_(map) {
  if (map.nodes.empty()) return;
  Point low = map.nodes.begin()->second;
  Point high = low;
  for (const auto& [node, place] : map.nodes) {
    low = {std::min(low[0], place[0]), std::min(low[1], place[1])};
    high = {std::max(high[0], place[0]), std::max(high[1], place[1])};
    in_degrees_ &= std::abs(place[0]) <= 180 && std::abs(place[1]) <= 90;
  }
  middle_ = {std::midpoint(low[0], high[0]), std::midpoint(low[1], high[1])};
  if (in_degrees_) squeeze_ = std::max(0.05, std::cos(middle_[1] * std::numbers::pi / 180));
  const double across = (high[0] - low[0]) * squeeze_;
  const double down = high[1] - low[1];
  if (across + down > 0) zoom_ = std::min((map_width - 2 * map_margin) / across, (600 - 2 * map_margin) / down);
  height_ = std::max(280.0, std::round(down * zoom_) + 2 * map_margin);
}

Point MapView::pixel(Point place) const {
  return {map_width / 2 + (place[0] - middle_[0]) * squeeze_ * zoom_, height_ / 2 - (place[1] - middle_[1]) * zoom_};
}

bool MapView::shows(Point place) const {
  const auto [x, y] = pixel(place);
  return x >= 0 && x <= map_width && y >= 0 && y <= height_;
}

void MapView::draw(std::span<const EdgeEnds> edges, std::string_view style) {
  Html strokes;
  for (const auto& [from, to] : edges) {
    for (const std::string& node : {from, to}) {
      if (!map_.nodes.contains(node)) unplaced_.insert(node);
    }
    if (map_.nodes.contains(from) && map_.nodes.contains(to)) {
      strokes += stroke(pixel(map_.nodes.at(from)), pixel(map_.nodes.at(to)));
    }
  }
  drawn_ += Html::of("<path class=\"{}\" d=\"{}\"/>\n", style, strokes);
}

void MapView::pin(const std::string& node, std::string_view label) {
  if (!map_.nodes.contains(node)) return;
  const auto [x, y] = pixel(map_.nodes.at(node));
  const bool leftwards = x > map_width / 2;
  drawn_ += Html::of(R"(<circle cx="{:.1f}" cy="{:.1f}" r="6"/><text class="label" x="{:.1f}" y="{:.1f}" )"
                     R"(text-anchor="{}">{}</text>)",
                     x, y, x + (leftwards ? -8 : 8), y + (y > height_ / 2 ? 22 : -12), leftwards ? "end" : "start",
                     shortened(label));
}

Html MapView::scale_bar() const {
  if (!in_degrees_ || map_.nodes.size() < 2) return {};
  const double km_per_pixel = 111.2 / zoom_;
  const double km = round_step(60 * km_per_pixel);
  const double y = height_ - 14;
  return Html::of(R"(<path class="axis" d="{}"/><text x="16" y="{}">{}</text>)",
                  stroke({16, y}, {16 + km / km_per_pixel, y}), y - 6,
                  km < 1 ? report::amount(1000 * km) + " m" : report::amount(km) + " km");
}

Html MapView::html(const Html& keys) const {
  const std::vector<std::string> unplaced(unplaced_.begin(), unplaced_.end());
  Html note = unplaced.empty() ? Html() : aside(Html("Not drawn, for lack of coordinates: ") + names(unplaced, 6));
  if (map_.nodes.empty()) return note;
  Html streets;
  bool only_nodes = true;
  for (const auto& [x, y, to_x, to_y] : map_.streets) {
    streets += stroke(pixel({x, y}), pixel({to_x, to_y}));
    only_nodes &= x == to_x && y == to_y;
  }
  return legend(keys) +
         Html::of(
             "<div class=\"scroll\"><svg class=\"map\" viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"Map\">\n"
             "<path class=\"streets{}\" d=\"{}\"/>\n{}{}</svg></div>\n",
             map_width, height_, only_nodes ? " dots" : "", streets, drawn_, scale_bar()) +
         note;
}

}  // namespace lecam::pages
