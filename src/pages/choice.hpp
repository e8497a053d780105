// The set that a result chose, and the set of least mean that it is held against.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/json_value.hpp"
#include "lecam/size.hpp"
#include "pages/map_view.hpp"

namespace lecam::pages {

struct Choice {
  std::vector<std::string> ids{};
  std::vector<Size> sizes{};
  std::vector<EdgeEnds> ends{};   ///< If the items have any. A path's point the way that it goes.
  std::vector<double> profits{};  ///< The same.
};

/// Throws InputError if the result lacks one of these items.
Choice choice_of(const io::JsonValue& result, std::vector<std::string> ids);

/// Empty if there is none, or it takes long to find.
std::optional<Choice> least_mean_choice(const io::JsonValue& result);

}  // namespace lecam::pages
