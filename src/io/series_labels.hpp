// Which Prometheus series count, and towards which item, going by their labels alone.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace lecam::io {

using Labels = std::map<std::string, std::string>;  ///< None is empty.

/// The positions of series that measure one thing, of which the largest sample counts.
using Copies = std::vector<std::size_t>;

struct SeriesGroup {
  std::string id;
  std::vector<Copies> parts{};  ///< To be added up.
};

/// Leaves out series that others already include, and says so in `notes`. Throws InputError.
std::vector<SeriesGroup> group_series(const std::vector<Labels>& series, std::vector<std::string> id_labels,
                                      std::vector<std::string>& notes);

}  // namespace lecam::io
