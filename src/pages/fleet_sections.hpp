// The parts of a packing's page that only a fleet has. Each is empty if the result has no such part.
#pragma once

#include "pages/sheet.hpp"

namespace lecam::pages {

/// How many bins of each type are used, and what they cost.
Html bin_types_in(const io::JsonValue& result);

/// Which items were to be kept apart, together or in place.
Html rules_in(const io::JsonValue& result);

Html trade_off_in(const io::JsonValue& result, bool costs);
Html moves_in(const io::JsonValue& result);

/// The new and the gone items of a result or of a backtest.
Html changed_items(const io::JsonValue& place);

}  // namespace lecam::pages
