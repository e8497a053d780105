#include "io/prometheus.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "io/common_json.hpp"
#include "io/series_labels.hpp"
#include "io/size_rows.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

constexpr double most_series_cells = 2e8;

struct Point {
  std::int64_t millisecond;
  double value;
};

using Points = std::vector<Point>;

JsonValue matrix_in(const JsonValue& reply) {
  if (const auto status = reply.find("status"); status && !status->is_text("success")) {
    const std::optional<JsonValue> error = reply.find("error");
    reply.fail("the query failed" + (error ? ": " + error->text() : ""));
  }
  const JsonValue data = reply.find("data").value_or(reply);
  if (!data.at("resultType").is_text("matrix")) {
    data.at("resultType").fail("this is one moment, and no history; ask /api/v1/query_range");
  }
  if (data.at("result").size() == 0) data.at("result").fail("the query matched no series");
  return data.at("result");
}

/// Without the samples that are NaN.
Points read_points(const JsonValue& values) {
  Points points;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const JsonValue pair = values[k];
    if (pair.size() != 2) pair.fail("a sample is a time and a value");
    const double time = pair[0].number();
    if (!(std::abs(time) < 1e14)) pair[0].fail("this is no time in seconds");
    if (pair[1].is_text("NaN")) continue;
    const std::optional<double> value = parse_number(pair[1].text());
    if (!value || *value < 0 || std::isinf(*value)) pair[1].fail("a load must be a finite number, 0 or more");
    const std::int64_t millisecond = std::llround(1000 * time);
    if (!points.empty() && millisecond <= points.back().millisecond) pair[0].fail("times must rise");
    points.push_back({millisecond, *value});
  }
  return points;
}

/// To 12 digits, which takes off the noise of subtracting and adding in binary.
double tidy_digits(double value) {
  return value == std::floor(value) ? value : parse_number(fmt::format("{:.12g}", value)).value_or(value);
}

/// The moments at which any series has a sample.
class Clock {
 public:
  explicit Clock(const std::vector<Points>& series) {
    std::set<std::int64_t> seen;
    for (const Points& points : series) {
      for (const Point& point : points) seen.insert(point.millisecond);
    }
    times_.assign(seen.begin(), seen.end());
    for (const Points& points : series) {
      for (std::size_t k = 1; k < points.size(); ++k) {
        step_ = std::min(step_, points[k].millisecond - points[k - 1].millisecond);
      }
    }
  }

  [[nodiscard]] const std::vector<std::int64_t>& times() const { return times_; }

  /// Raw scrapes are not: each target has times of its own.
  [[nodiscard]] bool is_shared() const {
    const auto too_close = [&](std::int64_t a, std::int64_t b) { return b - a < step_ - step_ / 4; };
    return step_ == INT64_MAX || std::ranges::adjacent_find(times_, too_close) == times_.end();
  }

  [[nodiscard]] std::size_t row_of(const Point& point) const {
    return std::ranges::lower_bound(times_, point.millisecond) - times_.begin();
  }

  /// A rise across a gap would hide its peaks in an average, so it gives no rate.
  [[nodiscard]] Points rates(const Points& counter, std::size_t& resets) const {
    Points rates;
    for (std::size_t k = 1; k < counter.size(); ++k) {
      const std::int64_t span = counter[k].millisecond - counter[k - 1].millisecond;
      if (span > step_ + step_ / 2) continue;
      const bool was_reset = counter[k].value < counter[k - 1].value;
      resets += was_reset ? 1 : 0;
      const double rise = counter[k].value - (was_reset ? 0 : counter[k - 1].value);
      rates.push_back({counter[k].millisecond, rise * 1000 / static_cast<double>(span)});
    }
    return rates;
  }

 private:
  std::vector<std::int64_t> times_;
  std::int64_t step_ = INT64_MAX;
};

/// A part adds nothing before its first sample and after its last; a gap in between makes the sum unknown.
std::vector<double> sum_of_parts(const SeriesGroup& group, const std::vector<Points>& series, const Clock& clock) {
  const double missing = std::nan("");
  std::vector<double> sum(clock.times().size());
  std::vector<bool> alive(sum.size());
  for (const Copies& copies : group.parts) {
    std::vector<double> part(sum.size(), missing);
    std::size_t begin = sum.size();
    std::size_t end = 0;
    for (const std::size_t copy : copies) {
      for (const Point& point : series[copy]) {
        const std::size_t row = clock.row_of(point);
        part[row] = std::fmax(part[row], point.value);
        begin = std::min(begin, row);
        end = std::max(end, row + 1);
      }
    }
    for (std::size_t row = begin; row < end; ++row) {
      sum[row] += part[row];
      alive[row] = true;
    }
  }
  for (std::size_t row = 0; row < sum.size(); ++row) {
    sum[row] = alive[row] && !std::isnan(sum[row]) ? tidy_digits(sum[row]) : missing;
  }
  return sum;
}

std::string metric_name(const std::vector<Labels>& labels, const JsonValue& matrix) {
  std::set<std::string> names;
  for (const Labels& one : labels) {
    if (one.contains("__name__")) names.insert(one.at("__name__"));
  }
  if (names.size() > 1) {
    matrix.fail(fmt::format("there are several metrics, such as {} and {}; give each resource a reply of its own",
                            quote(*names.begin()), quote(*names.rbegin())));
  }
  return names.empty() ? "" : *names.begin();
}

bool only_rises(const Points& points) { return std::ranges::is_sorted(points, {}, &Point::value); }

/// Makes rates of counters, and returns whether they were.
bool make_loads(std::vector<Points>& series, const std::string& metric, SeriesKind kind,
                std::vector<std::string>& notes) {
  const bool counts = metric.ends_with("_total") || metric.ends_with("_count") || metric.ends_with("_sum");
  if (kind == SeriesKind::gauge || (kind == SeriesKind::by_name && !counts)) {
    const auto climbs = [](const Points& points) {
      return points.size() >= 10 && points[0].value < points.back().value;
    };
    if (kind == SeriesKind::by_name && std::ranges::all_of(series, only_rises) && std::ranges::any_of(series, climbs)) {
      notes.emplace_back("No series ever falls. If these are counters, say --series counter.");
    }
    return false;
  }
  const Clock clock(series);
  std::size_t resets = 0;
  std::size_t rates = 0;
  for (Points& points : series) {
    points = clock.rates(points, resets);
    rates += points.size();
  }
  notes.push_back(fmt::format("The counters were turned into rates per second, across {}.", counted(resets, "reset")));
  if (kind == SeriesKind::by_name && resets >= 3 && 10 * resets > rates) {
    notes.emplace_back("That is many resets. If these are gauges, say --series gauge.");
  }
  return true;
}

Scale scale_of_metric(const InputFile& file, const std::string& metric, bool is_rate) {
  if (is_rate && metric.find("cpu") != std::string::npos && metric.ends_with("_seconds_total"))
    return Scale::of("cores");
  if (!is_rate && metric.ends_with("_bytes")) return Scale::of("bytes");
  return file.reading.unit.empty() ? Scale{} : Scale::of(file.reading.unit);
}

}  // namespace

bool is_prometheus_reply(const InputFile& file) {
  if (!JsonValue::is_likely(file)) return false;
  const std::string_view head = std::string_view(file.text).substr(0, 300);
  const auto has = [&](std::string_view key) { return head.find(key) != std::string_view::npos; };
  return !has("\"problem\"") && (has("\"resultType\"") || has("\"errorType\"") || has("\"metric\""));
}

ItemTable read_prometheus(InputFile& file, const PrometheusReading& reading, const Watch& watch) {
  const JsonValue reply = JsonValue::parse(file, watch);
  const JsonValue matrix = matrix_in(reply);
  for (const auto& [key, lead] : {std::pair{"warnings", "Prometheus warns: "}, {"infos", "Prometheus notes: "}}) {
    if (!reply.find(key)) continue;
    for (const std::string& remark : reply.at(key).names()) file.notes.push_back(lead + remark);
  }
  std::vector<Labels> labels(matrix.size());
  std::vector<Points> series;
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    watch.throw_if_overdue();
    const JsonValue metric = matrix[k].at("metric");
    for (const std::string& name : metric.keys()) {
      if (std::string value = metric.at(name).text(); !value.empty()) labels[k][name] = std::move(value);
    }
    if (matrix[k].find("histograms")) matrix[k].at("histograms").fail("a histogram is no load; query one number of it");
    series.push_back(read_points(matrix[k].at("values")));
  }
  const std::string metric = metric_name(labels, matrix);
  if (!Clock(series).is_shared())
    matrix.fail("the series do not share their times; ask /api/v1/query_range with a step");
  const auto groups = checked_at(matrix, [&] { return group_series(labels, reading.id_labels, file.notes); });
  const bool is_rate = make_loads(series, metric, reading.kind, file.notes);
  const Clock clock(series);
  if (static_cast<double>(clock.times().size() * groups.size()) > most_series_cells) {
    matrix.fail("the series share too few times to be aligned");
  }

  ItemTable table{.items = {}, .aligned = true, .description = {}, .scale = scale_of_metric(file, metric, is_rate)};
  SampleCount count;
  for (const SeriesGroup& group : groups) {
    watch.throw_if_overdue();
    std::vector<double> samples = sum_of_parts(group, series, clock);
    if (std::ranges::all_of(samples, [](double sample) { return std::isnan(sample); })) {
      file.notes.push_back(fmt::format("Left out: {}, which has no usable sample.", quote(group.id)));
      continue;
    }
    table.items.push_back({group.id, Size::samples(std::move(samples))});
    count.add(table.items.back().size);
  }
  if (table.items.empty()) matrix.fail("no series has a usable sample");
  for (const std::int64_t time : clock.times())
    table.moments.push_back(fmt::format("{}", static_cast<double>(time) / 1000));
  table.description = fmt::format("a Prometheus reply of {} with {} at {}{}", counted(table.items.size(), "item"),
                                  count.describe(), counted(table.moments.size(), "moment"), table.scale.describe());
  return table;
}

}  // namespace lecam::io
