#include "io/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <random>
#include <system_error>

#include "io/descriptor.hpp"
#include "lecam/error.hpp"

namespace lecam::io {
namespace {

namespace fs = std::filesystem;

/// Follows links, so that a link stays a link and its target is replaced.
fs::path resolved(const std::string& path) {
  std::error_code error;
  const fs::path absolute = fs::absolute(path, error);
  fs::path target = fs::weakly_canonical(absolute, error);
  return error ? absolute : target;
}

bool is_device_or_pipe(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(fs::status(path, ignored));
}

bool write_all(int descriptor, std::string_view text) {
  while (descriptor >= 0 && !text.empty()) {
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) text.remove_prefix(count);
  }
  return descriptor >= 0;
}

}  // namespace

void check_output_path(const std::string& path, std::span<const std::string> others) {
  if (is_device_or_pipe(path)) return;
  const fs::path target = resolved(path);
  std::error_code ignored;
  for (const std::string& other : others) {
    const std::string other_path = other == "-" ? "/dev/stdin" : other;
    if (!other.empty() && (resolved(other_path) == target || fs::equivalent(other_path, target, ignored))) {
      throw InputError(fmt::format("{}: this command also reads or writes that file; choose another name", path));
    }
  }
  if (fs::is_directory(target, ignored)) throw InputError(fmt::format("{}: this is a folder", path));
  if (access((target.parent_path() / ".").c_str(), W_OK) != 0 ||
      (fs::exists(target, ignored) && access(target.c_str(), W_OK) != 0)) {
    throw InputError(fmt::format("{}: cannot be written: {}", path, std::generic_category().message(errno)));
  }
}

void write_file(const std::string& path, std::string_view text) {
  const auto failure = [&] { return std::system_error(errno, std::generic_category(), path + ": cannot be written"); };
  if (is_device_or_pipe(path)) {
    if (!write_all(Descriptor(open(path.c_str(), O_WRONLY | O_CLOEXEC)).get(), text)) throw failure();
    return;
  }
  const fs::path target = resolved(path);
  const fs::path draft = target.parent_path() / fmt::format(".lecam-{:08x}.tmp", std::random_device()());
  const Descriptor file(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (file.get() < 0) throw failure();
  if (struct stat old{}; stat(target.c_str(), &old) == 0) fchmod(file.get(), old.st_mode & 0777U);
  if (!write_all(file.get(), text) || fsync(file.get()) != 0 || rename(draft.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    unlink(draft.c_str());
    errno = cause;
    throw failure();
  }
}

}  // namespace lecam::io
