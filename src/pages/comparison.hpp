// The total of a chosen set against its goal, beside that of the least-mean set.
#pragma once

#include <string>
#include <vector>

#include "lecam/goal.hpp"
#include "pages/choice.hpp"
#include "pages/total_shape.hpp"

namespace lecam::pages {

struct Rival {
  Rival(std::string title, const Choice& choice, const Goal& goal, std::string_view tone);

  std::string label;
  std::string_view style;
  TotalShape total;
  double worth;  ///< Under the goal; close, but not proved.
  std::string figure;
};

/// The first rival is the chosen set. `limit` names a deadline, and `x_title` the total.
Html compared(const std::vector<Rival>& rivals, const Goal& goal, const std::string& limit, const std::string& x_title);

}  // namespace lecam::pages
