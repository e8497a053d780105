// Each bin's load against its capacity.
#pragma once

#include <optional>

#include "pages/sheet.hpp"

namespace lecam::pages {

/// Of a packing or a fleet's placement. `risk` is the one that each bin is held to, if there is one.
Html bin_table(const io::JsonValue& result, std::optional<double> risk);

}  // namespace lecam::pages
