#include "zip_writer.hpp"

#include <fmt/core.h>

#define ZLIB_CONST
#include <zlib.h>

namespace lecam::fuzz {
namespace {

std::string little_endian(std::size_t value, int bytes) {
  std::string text;
  for (int k = 0; k < bytes; ++k) text += static_cast<char>(value >> (8U * k));
  return text;
}

}  // namespace

std::string zip_of(const std::vector<std::pair<std::string, std::string>>& members) {
  std::string body;
  std::string directory;
  for (const auto& [name, content] : members) {
    const uLong checksum = crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
    const std::string size = little_endian(content.size(), 4);
    const std::string head = fmt::format("{}{}{}{}{}{}", little_endian(20, 2), std::string(8, '\0'),
                                         little_endian(checksum, 4), size, size, little_endian(name.size(), 4));
    directory += fmt::format("PK\1\2{}{}{}{}{}", little_endian(20, 2), head, std::string(10, '\0'),
                             little_endian(body.size(), 4), name);
    body += fmt::format("PK\3\4{}{}{}", head, name, content);
  }
  const std::string count = little_endian(members.size(), 2);
  return fmt::format("{}{}PK\5\6{}{}{}{}{}{}", body, directory, little_endian(0, 4), count, count,
                     little_endian(directory.size(), 4), little_endian(body.size(), 4), little_endian(0, 2));
}

std::string gzip_of(std::string_view bytes) {
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, 16 + MAX_WBITS, 1, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string workbook_of(const std::vector<std::string>& sheets, const std::string& texts, const std::string& styles) {
  std::vector<std::pair<std::string, std::string>> members = {{"xl/texts.xml", texts}, {"xl/styles.xml", styles}};
  std::string book = "<workbook><sheets>";
  std::string links = R"(<Relationships><Relationship Id="t" Type="/sharedStrings" Target="texts.xml"/>)"
                      R"(<Relationship Id="s" Type="/styles" Target="/xl/styles.xml"/>)";
  for (std::size_t k = 1; k <= sheets.size(); ++k) {
    book += fmt::format(R"(<sheet name="Sheet{0}" r:id="{0}"/>)", k);
    links += fmt::format(R"(<Relationship Id="{0}" Type="/worksheet" Target="{0}.xml"/>)", k);
    members.emplace_back(fmt::format("xl/{}.xml", k), sheets[k - 1]);
  }
  members.emplace_back("xl/workbook.xml", book + "</sheets></workbook>");
  members.emplace_back("xl/_rels/workbook.xml.rels", links + "</Relationships>");
  return zip_of(members);
}

}  // namespace lecam::fuzz
