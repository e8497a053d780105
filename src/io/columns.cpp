#include "io/columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/text.hpp"

namespace lecam::io {
namespace {

const std::vector<std::string_view>& synonyms(std::string_view role) {
  static const std::map<std::string_view, std::vector<std::string_view>> all = {
      {"id", {"item", "name"}},
      {"size", {"duration", "load", "value"}},
      {"prob", {"probability"}},
      {"time", {"step", "timestamp", "datetime", "date"}},
      {"sd", {"std", "stdev", "stddev"}},
      {"law", {"distribution"}},
      {"timeout", {"timed_out", "censored"}},
      {"profit", {"reward"}},
      {"from", {"source", "tail"}},
      {"to", {"target", "head"}},
      {"lat", {"latitude", "y"}},
      {"lon", {"lng", "longitude", "x"}},
  };
  static const std::vector<std::string_view> none;
  const auto found = all.find(role);
  return found == all.end() ? none : found->second;
}

}  // namespace

Columns::Columns(Table& table, const ColumnChoices& choices)
    : table_(table), choices_(choices), used_(table.headers().size()) {
  for (const std::string_view header : table.headers()) plain_headers_.push_back(lowered(trimmed(header)));
  if (!used_.empty() && (plain_headers_[0].empty() || plain_headers_[0] == "unnamed: 0")) used_[0] = true;
}

std::optional<std::size_t> Columns::find(std::string_view role) const {
  const auto is_chosen = [&](std::size_t column) {
    return std::ranges::any_of(choices_,
                               [&](const auto& choice) { return lowered(choice.second) == plain_headers_[column]; });
  };
  const auto only_match = [&](const auto& matches) {
    std::optional<std::size_t> found;
    for (std::size_t column = 0; column < plain_headers_.size(); ++column) {
      if (!matches(column)) continue;
      if (found) {
        table_.fail(fmt::format("columns {} ({}) and {} ({}) could both be the {}; choose with --column {}=HEADER",
                                *found + 1, quote(table_.headers()[*found]), column + 1,
                                quote(table_.headers()[column]), role, role));
      }
      found = column;
    }
    return found;
  };
  if (const auto choice = choices_.find(role); choice != choices_.end()) {
    const std::string& header = choice->second;
    if (header.empty()) return std::nullopt;
    if (const auto exact = only_match([&](std::size_t k) { return table_.headers()[k] == header; })) return exact;
    if (const auto plain = only_match([&](std::size_t k) { return plain_headers_[k] == lowered(header); }))
      return plain;
    table_.fail(fmt::format("no column is headed {}{}", quote(header), suggestion(header, table_.headers())));
  }
  if (const auto named = only_match([&](std::size_t k) { return plain_headers_[k] == role && !is_chosen(k); })) {
    return named;
  }
  const std::vector<std::string_view>& others = synonyms(role);
  return only_match([&](std::size_t k) { return std::ranges::count(others, plain_headers_[k]) > 0 && !is_chosen(k); });
}

std::optional<std::size_t> Columns::take(std::string_view role) {
  asked_.push_back(role);
  const std::optional<std::size_t> column = find(role);
  if (column) used_[*column] = true;
  return column;
}

std::size_t Columns::require(std::string_view role) {
  const std::optional<std::size_t> column = take(role);
  if (!column) table_.fail(fmt::format(R"(no column is headed "{}"; name one with --column {}=HEADER)", role, role));
  return *column;
}

std::vector<std::size_t> Columns::take_rest() {
  std::vector<std::size_t> rest;
  for (std::size_t column = 0; column < used_.size(); ++column) {
    if (!used_[column]) rest.push_back(column);
    used_[column] = true;
  }
  return rest;
}

void Columns::finish() {
  for (const auto& [role, header] : choices_) {
    if (!header.empty() && std::ranges::count(asked_, role) == 0) {
      table_.fail(fmt::format("--column {}={} has no use for this table, whose roles are {}", role, header,
                              fmt::join(asked_, ", ")));
    }
  }
  std::vector<std::string> ignored;
  for (const std::size_t column : take_rest()) {
    if (!plain_headers_[column].empty()) ignored.push_back(quote(table_.headers()[column]));
  }
  if (ignored.size() > 8) ignored.insert(ignored.erase(ignored.begin() + 8, ignored.end()), "...");
  if (!ignored.empty()) table_.notes().push_back(fmt::format("Columns not read: {}.", fmt::join(ignored, ", ")));
}

}  // namespace lecam::io
