// A result as one web page. It has no script and loads nothing, so it can be mailed, printed or kept.
#pragma once

#include <optional>
#include <string>

#include "io/json_value.hpp"
#include "pages/map.hpp"

namespace lecam::pages {

/// `map` takes the place of the result's own. Throws InputError if the file is no result.
std::string page(const io::JsonValue& result, const std::optional<Map>& map = {});

/// The same, to be put inside another page.
std::string fragment(const io::JsonValue& result);

}  // namespace lecam::pages
