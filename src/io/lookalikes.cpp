#include "io/lookalikes.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <unordered_map>

#include "io/encoding.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

std::string case_folded(const std::string& name) {
  if (is_ascii(name)) return lowered(name);
  const std::unique_ptr<void, void (*)(void*)> folded(
      utf8proc_NFKC_Casefold(reinterpret_cast<const utf8proc_uint8_t*>(name.c_str())), std::free);
  return folded ? static_cast<const char*>(folded.get()) : name;
}

std::string plainest_spelling(std::string_view name) {
  std::string plain(trimmed(case_folded(std::string(name))));
  if (plain.ends_with(".0")) plain.pop_back();
  if (plain.ends_with('.')) plain.pop_back();
  return plain;
}

bool is_surely_plain(std::string_view name) {
  return std::ranges::all_of(name, [](char letter) {
    return is_digit(letter) || (letter >= 'a' && letter <= 'z') || letter == '_' || letter == '-';
  });
}

}  // namespace

void note_lookalikes(std::size_t count, const std::function<std::string_view(std::size_t)>& name_at,
                     std::string_view noun, const Watch& watch, std::vector<std::string>& notes) {
  // Of two lookalikes one is not plain, and most files have no such name.
  std::unordered_map<std::string, std::string_view> unusual;
  for (std::size_t k = 0; k < count; ++k) {
    if (k % 4096 == 0) watch.throw_if_overdue();
    if (const std::string_view name = name_at(k); !is_surely_plain(name))
      unusual.try_emplace(plainest_spelling(name), name);
  }
  for (std::size_t k = 0; k < count && !unusual.empty(); ++k) {
    if (k % 4096 == 0) watch.throw_if_overdue();
    const auto other = unusual.find(plainest_spelling(name_at(k)));
    if (other == unusual.end() || other->second == name_at(k)) continue;
    notes.push_back(fmt::format("Warning: names are text, so {} and {} are two {}s.", quote(name_at(k)),
                                quote(other->second), noun));
    return;
  }
}

}  // namespace lecam::io
