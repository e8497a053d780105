// A network as `route` read it, which can serve any number of runs.
#pragma once

#include <memory>

#include "io/edge_table.hpp"
#include "lecam/route.hpp"

namespace lecam::cli {

class Run;

struct Roads {
  Roads(io::EdgeList list, bool directed);

  Network network;
  io::EdgeList read;  ///< What was learnt in reading it. The edges have moved to `network`.
};

std::shared_ptr<const Roads> read_roads(Run& run);

}  // namespace lecam::cli
