#include "io/common_json.hpp"

#include <fmt/core.h>

#include <functional>

#include "io/json_checks.hpp"
#include "lecam/error.hpp"
#include "probability/size_data.hpp"

namespace lecam::io {
namespace {

constexpr int current_format = 1;

void check_format(const JsonValue& file) {
  const std::optional<JsonValue> format = file.find("format");
  if (format && format->number() != current_format) {
    format->fail(
        fmt::format("this lecam reads format {}, and the file has format {}", current_format, format->number()));
  }
}

/// Reads the numbers, which fail with their own paths, and leaves the building for later.
std::function<Size()> size_builder(const JsonValue& value) {
  if (value.is_list()) value.fail(R"(write a list of observations as {"samples": [...]})");
  if (!value.is_object()) return [number = value.number()] { return Size(number); };
  if (const std::optional<JsonValue> law = value.find("law")) {
    std::map<std::string, double> parameters;
    for (const std::string& key : value.keys()) {
      if (key != "law") parameters[key] = value.at(key).number();
    }
    return [name = law->text(), parameters] { return Size::law(name, parameters); };
  }
  if (const std::optional<JsonValue> samples = value.find("samples")) {
    value.allow_only({"samples"});
    return [observations = samples->amounts(true)] { return Size::samples(observations); };
  }
  value.allow_only({"values", "probs", "samples", "law"});
  const std::vector<double> values = value.at("values").amounts();
  return [values, probs = value.at("probs").amounts()] { return Size::discrete(values, probs); };
}

}  // namespace

JsonValue problem_in(const JsonValue& file) {
  check_format(file);
  if (file.find("excerpt") || file.find("results")) {
    file.fail("a route's result holds only part of its network; --save-problem writes the whole problem");
  }
  return file.find("instance").value_or(file);
}

JsonValue solution_in(const JsonValue& file) {
  check_format(file);
  const std::optional<JsonValue> solution = file.find("solution");
  if (!solution && file.find("problem")) file.fail("this file holds no solution");
  return solution.value_or(file);
}

Size read_size(const JsonValue& value) { return checked_at(value, size_builder(value)); }

void write_size(JsonWriter& out, const Size& size) {
  const detail::SizeData& data = size.data();
  if (!data.law_name.empty()) {
    out.open_object().key("law").text(data.law_name);
    for (const auto& [name, value] : data.parameters) out.key(name).number(value);
    out.close();
  } else if (!data.samples.empty()) {
    out.open_object().key("samples").numbers(data.samples).close();
  } else if (is_certain(size)) {
    out.number(data.values[0]);
  } else {
    out.open_object().key("values").numbers(data.values).key("probs").numbers(data.probs).close();
  }
}

std::vector<Item> read_plain_items(const JsonValue& items, const std::vector<std::string_view>& keys,
                                   const Watch& watch) {
  require_distinct_ids(items, watch);
  std::vector<Item> read;
  for (std::size_t k = 0; k < items.size(); ++k) {
    watch.throw_if_overdue();
    items[k].allow_only(keys);
    read.push_back({items[k].at("id").name(), read_size(items[k].at("size"))});
  }
  return read;
}

void write_scheme(JsonWriter& out, const SchemeReport& scheme) {
  const auto write_all = [&](std::string_view key, const std::vector<std::pair<std::string, double>>& numbers) {
    out.key(key).open_object();
    for (const auto& [name, number] : numbers) out.key(name).number(number);
    out.close();
  };
  if (!scheme.relaxed.empty()) write_all("relaxed", scheme.relaxed);
  out.key("scheme").open_object().key("theorem").text(scheme.theorem).key("epsilon").number(scheme.epsilon);
  out.key("proved_epsilon").number(scheme.proved_epsilon.value_or(std::nan("")));
  out.key("heavy_items").number(static_cast<double>(scheme.heavy_items));
  out.key("light_items").number(static_cast<double>(scheme.light_items));
  out.key("signatures").number(static_cast<double>(scheme.signatures));
  out.key("complete").flag(scheme.complete).key("borrowed_bound").flag(scheme.borrowed_bound);
  write_all(
      "errors",
      {{"rounding", scheme.rounding_error}, {"le_cam", scheme.le_cam_error}, {"signature", scheme.signature_error}});
  write_all("thresholds", scheme.thresholds);
  out.close();
}

void open_file(JsonWriter& out, std::string_view kind) {
  out.open_object().key("format").number(current_format).key("problem").text(kind);
}

}  // namespace lecam::io
