// What makes one set of items better than another, given the random total of their sizes.
#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace lecam {

/// Maximise Pr[total <= time]. The gap is absolute.
struct Deadline {
  double time = 0;
};

/// Maximise the expectation of a function that is linear between these (total, utility) points and constant outside
/// them. The totals rise; the utilities need not fall. The gap is absolute.
struct Utility {
  std::vector<std::pair<double, double>> points;
};

/// Minimise the time t such that Pr[total <= t] >= level (within 1e-12), for a level strictly between 0 and 1.
/// `value` and `bound` are times, and the gap is relative.
struct Confidence {
  double level = 0.95;
};

using Goal = std::variant<Deadline, Utility, Confidence>;

/// The ids of the chosen items. A path's are in travel order.
struct Selection {
  std::vector<std::string> items;
};

}  // namespace lecam
