// Charts as inline SVG.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "pages/html.hpp"

namespace lecam::pages {

using Point = std::array<double, 2>;

struct Axis {
  double low = 0;
  double high = 1;
  std::string title{};
  bool is_share = false;  ///< Labelled in percent.
  bool is_whole = false;  ///< Labelled at whole numbers only.
};

/// Each `style` is a class of the style sheet. What lies outside the axes is drawn at their edge.
class Chart {
 public:
  Chart(Axis x, Axis y, double height = 300);

  void line(std::span<const Point> points, std::string_view style);
  void column(double from, double to, double height, std::string_view style);
  void dot(Point at, std::string_view label, std::string_view style, bool label_below = false);

  /// A labelled line across the chart.
  void mark_x(double x, std::string_view label);
  void mark_y(double y, std::string_view label, bool label_right = false);

  /// `description` is for those who cannot see it.
  [[nodiscard]] Html html(std::string_view description) const;

 private:
  [[nodiscard]] Point place(Point point) const;

  Axis x_;
  Axis y_;
  double height_;
  Html drawn_;
  Html labels_;
};

/// How these finite values are spread, as shares of their number. `x` gets their range.
Chart histogram(std::span<const double> values, Axis x, std::string y_title);

/// 1, 2 or 5 times a power of ten, and at least `least`.
double round_step(double least);

/// For the `points` attribute.
Html coordinates(std::span<const Point> pixels);

}  // namespace lecam::pages
