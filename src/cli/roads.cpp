#include "cli/roads.hpp"

#include <utility>

#include "cli/network_input.hpp"

namespace lecam::cli {

Roads::Roads(io::EdgeList list, bool directed)
    : network(std::move(list.edges), directed, std::move(list.no_through)), read(std::move(list)) {}

std::shared_ptr<const Roads> read_roads(Run& run) {
  return std::make_shared<const Roads>(read_network(run), !run.arguments().route.undirected);
}

}  // namespace lecam::cli
