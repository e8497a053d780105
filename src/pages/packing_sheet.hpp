// The page of a packing, or of a fleet's placement.
#pragma once

#include "pages/sheet.hpp"

namespace lecam::pages {

Sheet packing_sheet(const io::JsonValue& result);

}  // namespace lecam::pages
