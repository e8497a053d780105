#include "io/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <vector>

#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

using namespace std::string_view_literals;

bool is_high(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

[[noreturn]] void refuse_text(const InputFile& file, std::string_view before, std::string_view cause) {
  throw InputError(fmt::format("{}, {}: {}", file.name, place_after(before), cause));
}

void convert_from(InputFile& file, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(fmt::format("--encoding: {} is not known; `iconv --list` gives the names", quote(encoding)));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::vector<char> chunk(std::min<std::size_t>(4 * file.text.size() + 16, 1U << 16U));
  char* in = file.text.data();
  std::size_t in_left = file.text.size();
  for (bool flushed = false; !flushed;) {
    flushed = in_left == 0;  // some converters hold a letter back, in case an accent follows
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const bool failed = iconv(opened, flushed ? nullptr : &in, &in_left, &out, &out_left) == SIZE_MAX && errno != E2BIG;
    text.append(chunk.data(), out);
    if (failed) refuse_text(file, text, fmt::format("this is not {}; save it as UTF-8, or use --encoding", encoding));
  }
  file.text = std::move(text);
}

/// Without a mark, UTF-16 shows in the zero halves of its first two characters.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv) || bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32";
  if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff")) return "UTF-16";
  if (bytes.size() < 4 || (bytes[0] == 0) != (bytes[2] == 0) || (bytes[1] == 0) != (bytes[3] == 0)) return nullptr;
  if ((bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

struct HighBytes {
  std::size_t characters = 0;  ///< That are valid UTF-8.
  std::size_t strays = 0;
  std::size_t first_stray = 0;
};

HighBytes count_high_bytes(std::string_view bytes) {
  HighBytes count;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (!is_high(bytes[at])) continue;
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length =
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(&bytes[at]), std::ssize(bytes) - at, &code);
    if (length > 0) {
      ++count.characters;
      at += length - 1;
    } else if (count.strays++ == 0) {
      count.first_stray = at;
    }
  }
  return count;
}

void convert_legacy(InputFile& file, const HighBytes& count) {
  const std::string_view bytes = file.text;
  const std::string_view before = bytes.substr(0, count.first_stray);
  const bool is_marked = bytes.starts_with("\xef\xbb\xbf");
  if (!file.reading.encoding.empty() && !is_marked) {
    convert_from(file, file.reading.encoding);
    return;
  }
  if (is_marked || count.characters >= count.strays) {
    refuse_text(file, before,
                "this byte is not UTF-8, as the rest of the file is; mend it, or name the encoding with --encoding");
  }
  // Western languages have an accent here and there, and other scripts have whole words of such bytes.
  if (!std::ranges::search_n(bytes, 4, true, {}, is_high).empty()) {
    refuse_text(file, before,
                "this is neither UTF-8 nor Western text; name its encoding, as in --encoding cp1251, gbk or cp932");
  }
  convert_from(file, "Windows-1252");
  file.notes.emplace_back("The file is not UTF-8, and was read as Windows-1252; --encoding names another.");
}

}  // namespace

bool is_ascii(std::string_view text) {
  unsigned char high_bits = 0;
  for (const char byte : text) high_bits |= static_cast<unsigned char>(byte);
  return high_bits < 0x80;
}

void make_utf8(InputFile& file) {
  if (const char* encoding = wide_encoding(file.text)) convert_from(file, encoding);
  if (const std::size_t zero = file.text.find('\0'); zero != std::string::npos) {
    refuse_text(file, std::string_view(file.text).substr(0, zero), "there is a NUL byte, so this is not readable text");
  }
  if (is_ascii(file.text)) return;
  if (const HighBytes count = count_high_bytes(file.text); count.strays > 0) convert_legacy(file, count);
  if (file.text.find('\0') != std::string::npos) throw InputError(file.name + ": this is not readable text");
  if (file.text.starts_with("\xef\xbb\xbf")) file.text.erase(0, 3);
}

std::string appearance(std::string_view text) {
  utf8proc_uint8_t* composed = nullptr;
  const auto plain_space = [](utf8proc_int32_t code, void* /*data*/) {
    return utf8proc_category(code) == UTF8PROC_CATEGORY_ZS ? ' ' : code;
  };
  const utf8proc_ssize_t length =
      utf8proc_map_custom(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &composed,
                          static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE), plain_space, nullptr);
  const std::unique_ptr<void, void (*)(void*)> owner(composed, std::free);
  return std::string(length < 0 ? text : trimmed({reinterpret_cast<const char*>(composed), std::size_t(length)}));
}

}  // namespace lecam::io
