#include "io/input_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "io/archive.hpp"
#include "io/descriptor.hpp"
#include "io/encoding.hpp"
#include "io/workbook.hpp"
#include "lecam/error.hpp"

namespace lecam::io {
namespace {

template <class Action>
auto naming_file(const std::string& name, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }
}

std::string read_all(int descriptor, const Watch& watch) {
  constexpr std::size_t chunk = std::size_t{1} << 20U;
  if (descriptor < 0) throw InputError("cannot be opened: " + std::generic_category().message(errno));
  std::string bytes;
  if (struct stat status{}; fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    make_room(bytes, status.st_size + 1, watch);
  }
  for (;;) {
    const std::size_t before = bytes.size();
    make_room(bytes, before + 1, watch);
    pollfd ready{.fd = descriptor, .events = POLLIN, .revents = 0};
    if (poll(&ready, 1, 50) <= 0) continue;  // a silent pipe must not outlast the time limit
    bytes.resize(std::min(bytes.capacity(), before + chunk));
    const ssize_t count = read(descriptor, &bytes[before], bytes.size() - before);
    if (count < 0 && errno != EINTR && errno != EAGAIN) {
      throw InputError("cannot be read: " + std::generic_category().message(errno));
    }
    bytes.resize(before + std::max<ssize_t>(count, 0));
    if (count == 0) return bytes;
  }
}

void refuse_other_formats(std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> formats = {{
      {"\xd0\xcf\x11\xe0", "an old or encrypted Excel file; save it as .xlsx without a password, or as CSV"},
      {"PAR1\x15", "a Parquet file; export it as CSV"},
      {"%PDF-", "a PDF file, and not a table"},
      {"BZh91AY", "a bzip2 file; unpack it first"},
      {"\3757zXZ", "an xz file; unpack it first"},
      {"\x28\xb5\x2f\xfd", "a Zstandard file; unpack it first"},
      {"\x1f\x8b", "packed twice; unpack it first"},
  }};
  for (const auto& [start, what] : formats) {
    if (bytes.starts_with(start)) throw InputError(fmt::format("this is {}", what));
  }
}

/// Text that was copied with its Markdown code fence. The line ends stay, and so do the lines' numbers.
void drop_code_fence(std::string& text) {
  if (!text.starts_with("```")) return;
  text.erase(0, text.find_first_of("\r\n"));
  const std::size_t end = text.find_last_not_of(" \t\r\n") + 1;
  if (std::string_view(text).substr(0, end).ends_with("```")) text.resize(end - 3);
}

}  // namespace

InputFile decode(std::string name, std::string bytes) {
  InputFile file{.name = std::move(name), .text = std::move(bytes)};
  make_utf8(file);
  return file;
}

InputFile unpack(std::string name, std::string bytes, const Watch& watch, const Reading& reading) {
  InputFile file{.name = std::move(name), .text = std::move(bytes), .reading = reading};
  naming_file(file.name, [&] {
    if (file.text.starts_with("\x1f\x8b")) file.text = gunzip(file.text, watch);
    refuse_other_formats(file.text);
    if (file.text.starts_with("PK\x03\x04")) open_sheet(file, watch);
    if (!file.is_sheet && !reading.sheet.empty()) throw InputError("--sheet is for .xlsx files, and this is none");
  });
  make_utf8(file);
  drop_code_fence(file.text);
  return file;
}

InputFile read_file(const std::string& path, const Watch& watch, const Reading& reading) {
  const std::string name = path == "-" ? "standard input" : path;
  std::string bytes = naming_file(name, [&] {
    if (path == "-") return read_all(STDIN_FILENO, watch);
    return read_all(Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)).get(), watch);
  });
  return unpack(name, std::move(bytes), watch, reading);
}

}  // namespace lecam::io
