#include "io/csv_cell.hpp"

namespace lecam::io {
namespace {

/// Looks past apostrophes too, so that guarding can be undone for every text.
bool needs_guard(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' ");
  return first != std::string_view::npos && std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
}

}  // namespace

std::string csv_cell(std::string_view text) {
  const bool plain =
      text.find_first_of(",;|\"\t\r\n") == std::string_view::npos && !text.starts_with(' ') && !text.ends_with(' ');
  std::string cell = plain ? "" : "\"";
  if (needs_guard(text)) cell += '\'';
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return plain ? cell : cell + '"';
}

std::string_view without_formula_guard(std::string_view cell) {
  return cell.starts_with('\'') && needs_guard(cell) ? cell.substr(1) : cell;
}

}  // namespace lecam::io
