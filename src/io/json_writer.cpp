#include "io/json_writer.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <utility>

namespace lecam::io {
namespace {

void append_number(std::string& out, double value) {
  if (!std::isfinite(value)) {
    out += std::isnan(value) ? "null" : value > 0 ? "\"inf\"" : "\"-inf\"";
    return;
  }
  std::array<char, 32> text;  // NOLINT(cppcoreguidelines-pro-type-member-init): written before it is read
  const bool whole = std::abs(value) < 1e15 && value == static_cast<double>(static_cast<std::int64_t>(value));
  const char* end = whole ? std::to_chars(text.begin(), text.end(), static_cast<std::int64_t>(value)).ptr
                          : std::to_chars(text.begin(), text.end(), value, std::chars_format::general).ptr;
  out.append(text.data(), end - text.data());
}

}  // namespace

void JsonWriter::separate(char gap) {
  if (needs_comma_) out_ += ',';
  if (needs_comma_ || gap == '\n') out_ += gap;
  needs_comma_ = true;
}

JsonWriter& JsonWriter::open_object() {
  separate(!closers_.empty() && closers_.back() == ']' ? '\n' : ' ');
  out_ += '{';
  closers_.push_back('}');
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::open_list() {
  separate();
  out_ += '[';
  closers_.push_back(']');
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::close() {
  out_ += closers_.back();
  closers_.pop_back();
  needs_comma_ = true;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  text(name);
  out_ += ": ";
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::text(std::string_view value) {
  separate();
  out_ += '"';
  for (std::size_t k = 0; k < value.size(); ++k) {
    const auto byte = static_cast<unsigned char>(value[k]);
    const auto next = static_cast<unsigned char>(k + 1 < value.size() ? value[k + 1] : 0);
    if (byte < 0x20 || byte == 0x7F) {
      out_ += fmt::format("\\u{:04x}", byte);
    } else if (byte == 0xC2 && next >= 0x80 && next < 0xA0) {  // terminals obey these controls too
      out_ += fmt::format("\\u{:04x}", next);
      ++k;
    } else {
      if (byte == '"' || byte == '\\') out_ += '\\';
      out_ += value[k];
    }
  }
  out_ += '"';
  return *this;
}

JsonWriter& JsonWriter::number(double value) {
  separate();
  append_number(out_, value);
  return *this;
}

JsonWriter& JsonWriter::flag(bool value) {
  separate();
  out_ += value ? "true" : "false";
  return *this;
}

JsonWriter& JsonWriter::null() { return number(std::nan("")); }

JsonWriter& JsonWriter::numbers(std::span<const double> values) {
  open_list();
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (k > 0) out_ += ',';
    append_number(out_, values[k]);
  }
  return close();
}

JsonWriter& JsonWriter::texts(std::span<const std::string> values) {
  open_list();
  for (const std::string& value : values) text(value);
  return close();
}

std::string JsonWriter::finish() {
  while (!closers_.empty()) close();
  out_ += '\n';
  return std::move(out_);
}

}  // namespace lecam::io
