// The page of many route queries.
#pragma once

#include <optional>

#include "pages/map.hpp"
#include "pages/sheet.hpp"

namespace lecam::pages {

Sheet queries_sheet(const io::JsonValue& result, const std::optional<Map>& map);

}  // namespace lecam::pages
