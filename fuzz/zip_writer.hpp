// Makes the files that the readers unpack. A mutated zip file would only ever fail its checksum.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lecam::fuzz {

/// The name and the content of each member, stored without compression.
std::string zip_of(const std::vector<std::pair<std::string, std::string>>& members);

std::string gzip_of(std::string_view bytes);

/// From the XML of its parts. Each sheet is called as its position: Sheet1, Sheet2 and so on.
std::string workbook_of(const std::vector<std::string>& sheets, const std::string& texts, const std::string& styles);

}  // namespace lecam::fuzz
