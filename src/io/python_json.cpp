#include "io/python_json.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace lecam::io {
namespace {

/// Of the string or comment at the start of the text; otherwise 1.
std::size_t opaque_length(std::string_view text) {
  if (text.starts_with("//")) return std::min(text.find_first_of("\r\n"), text.size());
  if (text.starts_with("/*")) return std::min(text.find("*/", 2), text.size()) + 2;
  if (!text.starts_with('"')) return 1;
  std::size_t at = 1;
  while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
  return at + 1;
}

}  // namespace

StandardJson::StandardJson(std::string_view original) : original_(original) {
  using Spelling = std::pair<std::string_view, std::string_view>;
  constexpr std::array<Spelling, 3> words = {
      {{"Infinity", R"("inf"   )"}, {"-Infinity", R"("-inf"   )"}, {"NaN", "null"}}};
  if (original.find("Infinity") == std::string_view::npos && original.find("NaN") == std::string_view::npos) return;
  std::size_t copied = 0;
  for (std::size_t at = 0; at < original.size();) {
    const std::string_view rest = original.substr(at);
    const auto* const word =
        std::ranges::find_if(words, [&](const Spelling& one) { return rest.starts_with(one.first); });
    if (word == words.end()) {
      at += opaque_length(rest);
      continue;
    }
    respelt_ += original.substr(copied, at - copied);
    if (word->second.size() > word->first.size()) nulls_.push_back(respelt_.size());
    respelt_ += word->second;
    copied = at += word->first.size();
  }
  if (copied > 0) respelt_ += original.substr(copied);
}

std::string_view StandardJson::original_before(std::size_t offset) const {
  return original_.substr(0, offset - (std::ranges::lower_bound(nulls_, offset) - nulls_.begin()));
}

}  // namespace lecam::io
