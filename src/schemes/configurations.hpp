// The configurations of bins (Li and Yuan, sections sec:bp_conf and sec:bp_alg).
//
// Method: heavy items with equal rounded laws form a type. Light items of a like shape form a class, whose signature is
// cut into equal shares, so that every signature made of them can nearly be reached. A configuration counts types and
// shares. It passes the overflow test if its heavy items and its signature's compound Poisson law keep the risk. The
// search lists multisets of configurations that use everything up, each bin full and holding the first type that is
// left. The paper tries 1 bin, 2 bins and so on; this asks for fewer bins than the last time, which yields a packing
// early. Cost: exponential in the types; a dot product for each test. Why it bounds: if no item is light and no size
// was rounded as small, every bin that keeps the test's limits passes it.
#pragma once

#include <functional>
#include <vector>

#include "schemes/discretised.hpp"

namespace lecam::schemes {

/// A heavy type, or the shares of a light class.
struct Piece {
  GridLaw law;
  int count;
  Set items;
  Rates share{};  ///< Empty for a heavy type.
  bool is_light = false;
};

/// In the order in which they are best tried. A share's mean is about `share_size`.
std::vector<Piece> pieces_of(const Discretised& items, double share_size, double shape_ratio);

/// Positions of pieces, with repeats.
using Configuration = std::vector<int>;

struct ConfigurationSearch {
  double risk;
  std::size_t fewer_than;  ///< Falls with each list that is found.
  std::size_t& tested;

  /// Shows each list of fewer bins to `on_found`, which returns whether to go on. Returns whether it has proved that
  /// there is none shorter. A piece that fails the test alone gets a bin to itself. Throws Overdue if the pace ends.
  bool run(const std::vector<Piece>& pieces, std::int32_t last,
           const std::function<bool(const std::vector<Configuration>&)>& on_found, Pace& pace);
};

}  // namespace lecam::schemes
