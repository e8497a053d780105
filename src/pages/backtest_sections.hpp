// The parts of a packing's page that say how it fares on other data.
#pragma once

#include <cstddef>
#include <optional>

#include "pages/sheet.hpp"

namespace lecam::pages {

// Each is empty if the result has no such part. `risk` is the one that each bin is held to, if there is one.

Html backtest_in(const io::JsonValue& result, std::optional<double> risk, std::size_t bins);
Html calibration_in(const io::JsonValue& result, std::optional<double> risk);

}  // namespace lecam::pages
