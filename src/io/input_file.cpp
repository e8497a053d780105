#include "io/input_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <optional>
#include <system_error>
#include <utility>

#include "io/descriptor.hpp"
#include "lecam/error.hpp"

namespace lecam::io {
namespace {

constexpr std::size_t largest_file = std::size_t{4} << 30U;

std::optional<std::string> convert(std::string& bytes, const char* from, const char* to) {
  iconv_t converter = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(4 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left > 0) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

bool is_utf8(std::string& bytes) {
  unsigned char high_bits = 0;
  for (const char byte : bytes) high_bits |= static_cast<unsigned char>(byte);
  return high_bits < 0x80 || convert(bytes, "UTF-8", "UTF-16LE").has_value();
}

[[noreturn]] void refuse(const std::string& name, const std::string& cause) {
  throw InputError(fmt::format("{}: {}", name, cause));
}

std::string read_all(int descriptor, const std::string& name, const Watch& watch) {
  constexpr std::size_t chunk = std::size_t{1} << 20U;
  const std::string too_large = "the file is larger than the limit of 4 GiB";
  std::string bytes;
  struct stat status{};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    if (static_cast<std::size_t>(status.st_size) > largest_file) refuse(name, too_large);
    bytes.reserve(status.st_size + 1);
  }
  while (bytes.size() <= largest_file) {
    watch.throw_if_overdue();
    pollfd ready{.fd = descriptor, .events = POLLIN, .revents = 0};
    if (poll(&ready, 1, 50) <= 0) continue;  // a silent pipe must not outlast the time limit
    const std::size_t before = bytes.size();
    bytes.resize(before + std::clamp<std::size_t>(bytes.capacity() - before, 1, chunk));
    const ssize_t count = read(descriptor, &bytes[before], bytes.size() - before);
    if (count < 0 && errno != EINTR) refuse(name, "cannot be read: " + std::generic_category().message(errno));
    bytes.resize(before + std::max<ssize_t>(count, 0));
    if (count == 0) return bytes;
  }
  refuse(name, too_large);
}

}  // namespace

InputFile decode(std::string name, std::string bytes) {
  InputFile file{.name = std::move(name), .text = {}};
  if (bytes.starts_with("\x1f\x8b")) refuse(file.name, "this is a gzip file; unpack it first");
  if (bytes.starts_with("PK\x03\x04")) refuse(file.name, "this is a spreadsheet or zip file; save it as CSV");
  std::optional<std::string> text;
  if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff")) {
    text = convert(bytes, "UTF-16", "UTF-8");
  } else if (is_utf8(bytes)) {
    text = std::move(bytes);
  } else if (!bytes.starts_with("\xef\xbb\xbf")) {
    text = convert(bytes, "WINDOWS-1252", "UTF-8");
    file.notes.emplace_back("The file is not UTF-8, and was read as Windows-1252.");
  }
  if (!text || text->find('\0') != std::string::npos) refuse(file.name, "this is not readable text; save it as UTF-8");
  file.text = std::move(*text);
  if (file.text.starts_with("\xef\xbb\xbf")) file.text.erase(0, 3);
  return file;
}

InputFile read_file(const std::string& path, const Watch& watch) {
  if (path == "-") return decode("standard input", read_all(STDIN_FILENO, "standard input", watch));
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  if (file.get() < 0) refuse(path, "cannot be opened: " + std::generic_category().message(errno));
  return decode(path, read_all(file.get(), path, watch));
}

}  // namespace lecam::io
