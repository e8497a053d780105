#pragma once

#include <string>

#include "lecam/size.hpp"

namespace lecam {

struct Item {
  std::string id;
  Size size;
};

}  // namespace lecam
