// Reads tables in memory, and shows what was read as text that a test can state outright.
#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string>

#include "io/edge_table.hpp"
#include "io/item_table.hpp"
#include "lecam/error.hpp"
#include "probability/size_data.hpp"

namespace lecam::test {

struct TableOptions {
  io::Reading reading{};
  io::ColumnChoices columns{};
};

/// `1 2 nan` for samples, `1@0.5 2@0.5` for outcomes, and `gamma mean=5 sd=2` for a law.
inline std::string size_as_text(const Size& size) {
  const detail::SizeData& data = size.data();
  if (!data.samples.empty()) return fmt::to_string(fmt::join(data.samples, " "));
  std::string text = data.law_name;
  for (const auto& [name, value] : data.parameters) text += fmt::format(" {}={}", name, value);
  for (std::size_t k = 0; k < data.values.size() && data.law_name.empty(); ++k) {
    text += fmt::format("{}{}@{}", k > 0 ? " " : "", data.values[k], data.probs[k]);
  }
  return text;
}

/// `a: 1 2; b: 3 4, in min`, with the notes in `notes`; or the message of an InputError.
template <class Read>
std::string shown(const std::string& bytes, const TableOptions& options, std::string* notes, const Read& read) {
  try {
    const Watch watch({.time_limit = HUGE_VAL});
    io::Table table(io::unpack("in", bytes, watch, options.reading), watch);
    std::vector<std::string> parts;
    for (const auto& item : read(table)) parts.push_back(item.id + ": " + size_as_text(item.size));
    if (notes != nullptr) *notes = fmt::to_string(fmt::join(table.notes(), " "));
    return fmt::to_string(fmt::join(parts, "; ")) + table.scale().describe();
  } catch (const InputError& error) {
    return error.what();
  }
}

inline std::string items_in(const std::string& bytes, const TableOptions& options = {}, std::string* notes = nullptr) {
  return shown(bytes, options, notes,
               [&](io::Table& table) { return io::read_items(table, options.columns, 1).items; });
}

inline std::string edges_in(const std::string& bytes, const TableOptions& options = {}, std::string* notes = nullptr) {
  return shown(bytes, options, notes,
               [&](io::Table& table) { return io::read_edge_table(table, options.columns, 1).edges; });
}

}  // namespace lecam::test
