// What only `lecam pack` is asked.
#pragma once

#include <optional>

#include "lecam/packing.hpp"

namespace lecam::cli {

struct PackArguments {
  double capacity = 0;
  double risk = 0;
  std::optional<Model> model;
};

}  // namespace lecam::cli
