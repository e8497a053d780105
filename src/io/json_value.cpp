#include "io/json_value.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "io/limits.hpp"
#include "io/python_json.hpp"
#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

using nlohmann::json;

/// Builds the tree from the parser's events, with the checks that json::parse lacks.
class Builder final : public nlohmann::json_sax<json> {
 public:
  Builder(json& root, const InputFile& file, const Watch& watch)
      : slot_(&root), file_(file), source_(file.text), watch_(watch) {}

  void build() {
    json::sax_parse(source_.text(), this, json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
  }

  bool null() override { return place(nullptr); }
  bool boolean(bool value) override { return place(value); }
  bool number_integer(number_integer_t value) override { return place(value); }
  bool number_unsigned(number_unsigned_t value) override { return place(value); }
  bool number_float(number_float_t value, const string_t& /*text*/) override { return place(value); }
  bool string(string_t& value) override { return place(std::move(value)); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(json::object()); }
  bool start_array(std::size_t /*size*/) override { return open(json::array()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    const auto [entry, is_new] = open_.back().container->emplace(name, nullptr);
    open_.back().key = &entry.key();
    if (!is_new) fail("this key appears twice");
    slot_ = &entry.value();
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/, const json::exception& error) override {
    const std::string_view before = source_.original_before(position - 1);
    const std::string_view message = error.what();
    const std::size_t dash = message.find(" - ");
    std::string_view cause = message.substr(dash == std::string_view::npos ? message.find("] ") + 2 : dash + 3);
    cause = cause.substr(0, cause.find("; last read"));  // which may end within a character
    if (trimmed(file_.text).empty()) cause = "the file is empty";
    throw InputError(fmt::format("{}, {}: not valid JSON: {}", file_.name, place_after(before), cause.substr(0, 160)));
  }

 private:
  struct Level {
    json* container;
    const std::string* key = nullptr;
  };

  bool place(json value) {
    if (++values_ % 4096 == 0) watch_.throw_if_overdue();
    if (!open_.empty() && open_.back().container->is_array()) slot_ = &open_.back().container->emplace_back();
    *slot_ = std::move(value);
    return true;
  }

  bool open(json container) {
    if (open_.size() == deepest_nesting) fail(fmt::format("values are nested more than {} deep", deepest_nesting));
    if (!open_.empty() && open_.back().container->size() >= most_items)
      fail("there are more than " + counted(most_items, "item"));
    place(std::move(container));
    open_.push_back({.container = slot_});
    return true;
  }

  bool close() {
    open_.pop_back();
    return true;
  }

  [[noreturn]] void fail(std::string_view cause) const {
    std::string path;
    for (const Level& level : open_) {
      path += level.key != nullptr ? "." + *level.key
                                   : fmt::format("[{}]", std::max<std::size_t>(level.container->size(), 1) - 1);
    }
    throw InputError(fmt::format("{}, at {}: {}", file_.name, path.substr(path.starts_with('.') ? 1 : 0), cause));
  }

  json* slot_;
  const InputFile& file_;
  StandardJson source_;
  const Watch& watch_;
  std::vector<Level> open_;
  std::size_t values_ = 0;
};

}  // namespace

struct JsonValue::Document {
  std::string name;
  json root;
};

JsonValue::JsonValue(std::shared_ptr<const Document> document, const json& value, std::string path)
    : document_(std::move(document)), value_(&value), path_(std::move(path)) {}

JsonValue JsonValue::parse(const InputFile& file, const Watch& watch) {
  auto document = std::make_shared<Document>(Document{.name = file.name, .root = {}});
  Builder(document->root, file, watch).build();
  return {document, document->root, ""};
}

bool JsonValue::is_likely(const InputFile& file) {
  const std::size_t first = file.text.find_first_not_of(" \t\r\n");
  if (first == std::string::npos || file.text[first] != '[')
    return first != std::string::npos && file.text[first] == '{';
  const std::size_t second = file.text.find_first_not_of(" \t\r\n", first + 1);
  return second == std::string::npos || !is_letter(file.text[second]);  // as a title in brackets has
}

void JsonValue::fail(std::string_view cause) const {
  throw InputError(fmt::format("{}{}{}: {}", document_->name, path_.empty() ? "" : ", at ", path_, cause));
}

void JsonValue::expect(bool holds, std::string_view kind) const {
  if (holds) return;
  if (value_->is_string()) fail(fmt::format("expected {}, found the text {}", kind, quote(value_->get<std::string>())));
  if (value_->is_primitive()) fail(fmt::format("expected {}, found {}", kind, value_->dump()));
  fail(fmt::format("expected {}, found {}", kind, is_list() ? "a list" : "an object"));
}

bool JsonValue::is_null() const { return value_->is_null(); }
bool JsonValue::is_object() const { return value_->is_object(); }
bool JsonValue::is_text(std::string_view text) const {
  return value_->is_string() && value_->get_ref<const std::string&>() == text;
}
bool JsonValue::is_list() const { return value_->is_array(); }

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  expect(is_object(), "an object");
  const auto found = value_->find(key);
  if (found == value_->end()) return std::nullopt;
  return JsonValue(document_, *found, path_.empty() ? std::string(key) : (path_ + '.').append(key));
}

JsonValue JsonValue::at(std::string_view key) const {
  std::optional<JsonValue> found = find(key);
  if (found) return std::move(*found);
  for (const std::string& other : keys()) {
    const std::string near = other.size() > 3 ? suggestion(other, {&key, 1}) : "";
    if (!near.empty()) fail(fmt::format("the key \"{}\" is missing, and there is {}{}", key, quote(other), near));
  }
  fail(fmt::format("the key \"{}\" is missing", key));
}

std::vector<std::string> JsonValue::keys() const {
  expect(is_object(), "an object");
  std::vector<std::string> names;
  for (auto entry = value_->begin(); entry != value_->end(); ++entry) names.push_back(entry.key());
  return names;
}

void JsonValue::allow_only(const std::vector<std::string_view>& allowed) const {
  for (const std::string& key : keys()) {
    if (std::ranges::count(allowed, key) > 0 || (key == "$schema" && path_.empty())) continue;
    const std::string near = suggestion(key, allowed);
    fail(fmt::format("unknown key {}{}", quote(key),
                     near.empty() ? fmt::format("; the keys are {}", fmt::join(allowed, ", ")) : near));
  }
}

std::size_t JsonValue::size() const {
  expect(is_list(), "a list");
  return value_->size();
}

JsonValue JsonValue::operator[](std::size_t index) const {
  return {document_, value_->at(index), path_ + '[' + std::to_string(index) + ']'};
}

double JsonValue::number() const {
  if (is_text("inf")) return HUGE_VAL;
  if (is_text("-inf")) return -HUGE_VAL;
  expect(value_->is_number(), "a number");
  return value_->get<double>();
}

double JsonValue::amount() const {
  const double value = number();
  if (value < 0) fail(fmt::format("this cannot be negative, but is {}", value));
  return value;
}

std::vector<double> JsonValue::amounts(bool allow_missing) const {
  std::vector<double> values(size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    const json& element = (*value_)[k];
    if (element.is_number()) {
      values[k] = element.get<double>();
    } else {
      values[k] = allow_missing && element.is_null() ? std::nan("") : (*this)[k].number();
    }
    if (values[k] < 0) values[k] = (*this)[k].amount();
  }
  return values;
}

bool JsonValue::flag() const {
  expect(value_->is_boolean(), "true or false");
  return value_->get<bool>();
}

std::string JsonValue::text() const {
  expect(value_->is_string(), "text");
  return value_->get<std::string>();
}

std::string JsonValue::name() const { return value_->is_number_integer() ? value_->dump() : text(); }

std::vector<std::string> JsonValue::names() const {
  std::vector<std::string> all(size());
  for (std::size_t k = 0; k < all.size(); ++k) all[k] = (*this)[k].name();
  return all;
}

std::size_t JsonValue::one_of(const std::vector<std::string_view>& names) const {
  const std::string given = text();
  const auto found = std::ranges::find(names, given);
  if (found == names.end())
    fail(fmt::format("{} is not one of {}{}", quote(given), fmt::join(names, ", "), suggestion(given, names)));
  return found - names.begin();
}

}  // namespace lecam::io
