// What a policy does, as tables: its first steps exactly, and the rest as simulated runs show it.
#pragma once

#include <vector>

#include "lecam/adaptive.hpp"
#include "pages/html.hpp"

namespace lecam::pages {

/// What to start with, and what follows from how that turns out.
Html first_steps(const Policy& policy);

struct Rehearsal {
  std::vector<double> profits;  ///< Of each run. As many as a fixed amount of work allows; perhaps none.
  Html by_room;                 ///< What it did at each remaining capacity.
};

Rehearsal rehearse(const Policy& policy);

}  // namespace lecam::pages
