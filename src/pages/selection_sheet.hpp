// Pages for answers that are sets of items: routes, the other structures, and the chance knapsack.
#pragma once

#include <optional>

#include "pages/map.hpp"
#include "pages/sheet.hpp"

namespace lecam::pages {

Sheet selection_sheet(const io::JsonValue& result, const std::optional<Map>& map);
Sheet chance_sheet(const io::JsonValue& result);

}  // namespace lecam::pages
