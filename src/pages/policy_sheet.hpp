// The page of a knapsack's or an online selection's policy.
#pragma once

#include "pages/sheet.hpp"

namespace lecam::pages {

Sheet policy_sheet(const io::JsonValue& result);

}  // namespace lecam::pages
