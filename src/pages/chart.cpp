#include "pages/chart.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "report/wording.hpp"

namespace lecam::pages {
namespace {

constexpr double chart_width = 860;
constexpr double left_edge = 62;
constexpr double right_edge = chart_width - 34;
constexpr double top_edge = 34;
constexpr double below_axis = 48;

Axis with_extent(Axis axis) {
  if (axis.high - axis.low > 1e-9 * std::abs(axis.high)) return axis;
  const double margin = axis.low == 0 ? 1 : std::abs(axis.low) / 10;
  axis.high = axis.low + margin;
  if (axis.low != 0) axis.low -= margin;
  return axis;
}

std::vector<std::pair<double, std::string>> ticks_of(const Axis& axis, int most) {
  const double step = std::max(round_step((axis.high - axis.low) / most), axis.is_whole ? 1.0 : 0.0);
  std::vector<std::pair<double, std::string>> ticks;
  for (int k = 0; k <= most; ++k) {
    const double at = (std::ceil(axis.low / step - 1e-9) + k) * step + 0.0;  // adding 0 turns -0 into 0
    if (!(at <= axis.high + 1e-9 * step)) break;
    ticks.emplace_back(at, axis.is_share ? report::amount(100 * at) + "%" : fmt::format("{:.7g}", at));
  }
  return ticks;
}

/// On the side that is asked for, unless the edge is near.
Html label_beside(Point pixel, std::string_view label, std::string_view style, bool prefers_left = false) {
  const bool leftwards = pixel[0] > (prefers_left ? 0.16 : 0.88) * chart_width;
  return Html::of(R"(<text class="label {}" x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", style,
                  pixel[0] + (leftwards ? -9 : 9), pixel[1], leftwards ? "end" : "start", label);
}

Html segment(Point from, Point to, std::string_view style) {
  return Html::of(R"(<path class="{}" d="M{:.1f} {:.1f}L{:.1f} {:.1f}"/>)", style, from[0], from[1], to[0], to[1]);
}

}  // namespace

double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least * (1 - 1e-9)) return factor * power;
  }
  return 10 * power;
}

Html coordinates(std::span<const Point> pixels) {
  Html text;
  for (const auto& [x, y] : pixels) text += Html::of("{:.1f},{:.1f} ", x, y);
  return text;
}

Chart::Chart(Axis x, Axis y, double height)
    : x_(with_extent(std::move(x))), y_(with_extent(std::move(y))), height_(height) {}

Point Chart::place(Point point) const {
  const auto share = [](const Axis& axis, double at) {
    const double unclamped = (at - axis.low) / (axis.high - axis.low);
    return unclamped > 0 ? std::min(unclamped, 1.0) : 0.0;
  };
  return {std::lerp(left_edge, right_edge, share(x_, point[0])),
          std::lerp(height_ - below_axis, top_edge, share(y_, point[1]))};
}

void Chart::line(std::span<const Point> points, std::string_view style) {
  std::vector<Point> pixels;
  for (const Point& point : points) pixels.push_back(place(point));
  drawn_ += Html::of("<polyline class=\"curve {}\" points=\"{}\"/>\n", style, coordinates(pixels));
}

void Chart::column(double from, double to, double height, std::string_view style) {
  const Point top = place({from, height});
  const Point bottom = place({to, y_.low});
  drawn_ += Html::of(R"(<rect class="{}" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"/>)", style, top[0],
                     top[1], std::max(0.6, bottom[0] - top[0]), bottom[1] - top[1]);
}

void Chart::dot(Point at, std::string_view label, std::string_view style, bool label_below) {
  const Point pixel = place(at);
  labels_ += Html::of(R"(<circle class="{}" cx="{:.1f}" cy="{:.1f}" r="5"/>)", style, pixel[0], pixel[1]);
  if (label.empty()) return;
  labels_ += label_beside({pixel[0], pixel[1] + (label_below ? 19 : -8)}, label, style,
                          !label_below);  // clear of a rising curve
}

void Chart::mark_x(double x, std::string_view label) {
  const Point foot = place({x, y_.low});
  const double half_label = std::min(chart_width / 2, 4.2 * static_cast<double>(label.size()));
  drawn_ += segment(foot, {foot[0], 18}, "limit");
  labels_ += Html::of(R"(<text class="label" x="{:.1f}" y="13" text-anchor="middle">{}</text>)",
                      std::clamp(foot[0], half_label, chart_width - half_label), label);
}

void Chart::mark_y(double y, std::string_view label, bool label_right) {
  const Point start = place({x_.low, y});
  drawn_ += segment(start, {right_edge, start[1]}, "limit");
  labels_ += label_beside({label_right ? right_edge : left_edge, start[1] - 7}, label, "");
}

Html Chart::html(std::string_view description) const {
  const double floor = height_ - below_axis;
  Html axes;
  for (const auto& [at, label] : ticks_of(y_, 5)) {
    const double y = place({0, at})[1];
    axes += segment({left_edge, y}, {right_edge, y}, "rule");
    axes += Html::of(R"(<text x="{}" y="{:.1f}" text-anchor="end">{}</text>)", left_edge - 8, y + 4, label);
  }
  for (const auto& [at, label] : ticks_of(x_, 10)) {
    const double x = place({at, 0})[0];
    axes += segment({x, floor}, {x, floor + 5}, "axis");
    axes += Html::of(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{}</text>)", x, floor + 20, label);
  }
  axes += segment({left_edge, floor}, {right_edge, floor}, "axis");
  axes += Html::of(R"(<text x="{}" y="{}" text-anchor="middle">{}</text>)", (left_edge + right_edge) / 2, height_ - 6,
                   x_.title);
  return Html::of(
      "<p class=\"caption\">{}</p><div class=\"scroll\"><svg class=\"chart\" viewBox=\"0 0 {} {}\" role=\"img\" "
      "aria-label=\"{}\">\n{}\n{}{}</svg></div>\n",
      y_.title, chart_width, height_, description, axes, drawn_, labels_);
}

Chart histogram(std::span<const double> values, Axis x, std::string y_title) {
  constexpr double most_columns = 50;
  const auto [least, most] = std::ranges::minmax(values);
  const double range = most > least ? most - least : std::max(1.0, std::abs(most));
  const bool all_whole = std::ranges::all_of(values, [](double value) { return value == std::floor(value); });
  const double step = std::max(round_step(range / most_columns), all_whole && !x.is_share ? 1.0 : 0.0);
  const double first = std::round(least / step);
  std::vector<double> shares(static_cast<std::size_t>(std::round(most / step) - first) + 1);
  for (const double value : values) {
    shares[static_cast<std::size_t>(std::round(value / step) - first)] += 1 / static_cast<double>(values.size());
  }
  x.low = std::min(x.low, (first - 1) * step);
  x.high = std::max(x.high, (first + static_cast<double>(shares.size())) * step);
  Chart chart(std::move(x),
              {.high = std::min(1.0, 1.1 * std::ranges::max(shares)), .title = std::move(y_title), .is_share = true},
              260);
  for (std::size_t k = 0; k < shares.size(); ++k) {
    const double middle = (first + static_cast<double>(k)) * step;
    if (shares[k] > 0) chart.column(middle - 0.44 * step, middle + 0.44 * step, shares[k], "ours");
  }
  return chart;
}

}  // namespace lecam::pages
