#include "io/archive.hpp"

#define ZLIB_CONST
#include <unzip.h>
#include <zlib.h>

#include <algorithm>
#include <cstring>
#include <memory>

#include "io/limits.hpp"
#include "lecam/error.hpp"

namespace lecam::io {
namespace {

constexpr unsigned unpacked_chunk = 1U << 16U;

[[noreturn]] void refuse_size() { throw InputError("the content is larger than the limit of 4 GiB"); }

/// A file for minizip to read.
struct ZipBytes {
  std::string_view bytes;
  std::size_t at = 0;

  static ZipBytes& of(void* stream) { return *static_cast<ZipBytes*>(stream); }

  zlib_filefunc64_def functions() {
    zlib_filefunc64_def all{};
    all.opaque = this;
    all.zopen64_file = [](void* self, const void* /*name*/, int /*mode*/) { return self; };
    all.zread_file = [](void* self, void* /*stream*/, void* out, uLong size) -> uLong {
      const std::size_t count = of(self).bytes.copy(static_cast<char*>(out), size, of(self).at);
      of(self).at += count;
      return count;
    };
    all.ztell64_file = [](void* self, void* /*stream*/) -> ZPOS64_T { return of(self).at; };
    all.zseek64_file = [](void* self, void* /*stream*/, ZPOS64_T offset, int origin) -> long {
      ZipBytes& file = of(self);
      const std::size_t base = origin == ZLIB_FILEFUNC_SEEK_SET   ? 0
                               : origin == ZLIB_FILEFUNC_SEEK_CUR ? file.at
                                                                  : file.bytes.size();
      if (offset > file.bytes.size() - base) return -1;
      file.at = base + offset;
      return 0;
    };
    all.zclose_file = all.zerror_file = [](void* /*self*/, void* /*stream*/) { return 0; };
    return all;
  }
};

}  // namespace

void make_room(std::string& text, std::size_t bytes, const Watch& watch) {
  constexpr std::size_t negligible = 1U << 22U;
  if (bytes > largest_file) refuse_size();
  watch.throw_if_overdue();
  if (bytes <= text.capacity()) return;
  const std::size_t added = std::max(bytes - text.size(), text.size());  // moving the text holds it twice
  if (added > negligible && !watch.admits(static_cast<double>(added))) throw Overdue();
  text.reserve(bytes);
}

std::string gunzip(std::string_view bytes, const Watch& watch) {
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
  std::string text;
  for (int status = Z_OK; status != Z_STREAM_END || bytes.find_first_not_of('\0') != std::string_view::npos;) {
    if (status == Z_STREAM_END) inflateReset(&stream);  // files may be joined end to end
    const std::size_t before = text.size();
    make_room(text, before + unpacked_chunk, watch);
    text.resize(before + unpacked_chunk);
    const auto offered = static_cast<uInt>(std::min<std::size_t>(bytes.size(), unpacked_chunk));
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(&text[before]);
    stream.avail_out = unpacked_chunk;
    status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) throw InputError("the gzip data is damaged or cut short");
    bytes.remove_prefix(offered - stream.avail_in);
    text.resize(text.size() - stream.avail_out);
  }
  return text;
}

std::optional<std::string> unzip(std::string_view bytes, const std::string& member, const Watch& watch) {
  const auto require = [](bool holds) {
    if (!holds) throw InputError("the zip data is damaged or cut short");
  };
  ZipBytes source{bytes};
  zlib_filefunc64_def functions = source.functions();
  const std::unique_ptr<void, int (*)(unzFile)> zip(unzOpen2_64("", &functions), unzClose);
  require(zip != nullptr);
  constexpr int in_any_case = 2;
  if (unzLocateFile(zip.get(), member.c_str(), in_any_case) != UNZ_OK) return std::nullopt;
  unz_file_info64 info{};
  require(unzGetCurrentFileInfo64(zip.get(), &info, nullptr, 0, nullptr, 0, nullptr, 0) == UNZ_OK);
  if (info.uncompressed_size > largest_file) refuse_size();
  require(unzOpenCurrentFile(zip.get()) == UNZ_OK);
  std::string text;
  for (int count = 1; count > 0;) {
    const std::size_t before = text.size();
    const auto wanted =
        static_cast<unsigned>(std::min<std::size_t>(info.uncompressed_size - before + 1, unpacked_chunk));
    make_room(text, before + wanted, watch);
    text.resize(before + wanted);
    count = unzReadCurrentFile(zip.get(), &text[before], wanted);
    require(count >= 0 && before + count <= info.uncompressed_size);
    text.resize(before + count);
  }
  require(text.size() == info.uncompressed_size && unzCloseCurrentFile(zip.get()) == UNZ_OK);  // checks the CRC
  return text;
}

}  // namespace lecam::io
