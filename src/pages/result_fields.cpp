#include "pages/result_fields.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lecam::pages {

std::optional<double> number_at(const io::JsonValue& object, std::string_view key) {
  const std::optional<io::JsonValue> found = object.find(key);
  return found && !found->is_null() ? std::optional(found->number()) : std::nullopt;
}

std::size_t count_in(const io::JsonValue& number) {
  return static_cast<std::size_t>(std::clamp(number.number(), 0.0, 1e15));
}

std::vector<io::JsonValue> list_at(const io::JsonValue& object, std::string_view key) {
  const std::optional<io::JsonValue> list = object.find(key);
  std::vector<io::JsonValue> entries;
  for (std::size_t k = 0; list && k < list->size(); ++k) entries.push_back((*list)[k]);
  return entries;
}

io::JsonValue stated_in(const io::JsonValue& result) {
  return result.at(result.find("excerpt") ? "excerpt" : "instance");
}

double limit_in(const io::JsonValue& result, std::string_view key) {
  const std::optional<io::JsonValue> relaxed = result.find("relaxed");
  return (relaxed && relaxed->find(key) ? *relaxed : stated_in(result)).at(key).number();
}

std::string measured(const io::JsonValue& result, const std::string& amount, std::string_view resource) {
  const std::optional<io::JsonValue> units = result.find("units");
  const std::optional<io::JsonValue> unit = units ? units->find(resource) : result.find("unit");
  return unit ? amount + " " + unit->text() : amount;
}

std::string axis_title(const io::JsonValue& result, const std::string& title) {
  const std::optional<io::JsonValue> unit = result.find("unit");
  return unit ? fmt::format("{} ({})", title, unit->text()) : title;
}

std::string reason_in(const io::JsonValue& result) {
  const std::optional<io::JsonValue> reason = result.find("reason");
  return reason ? fmt::format("Why: {}{}", reason->text(), reason->text().ends_with('.') ? "" : ".") : "";
}

}  // namespace lecam::pages
