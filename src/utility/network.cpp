#include <utility>

#include "utility/network_data.hpp"

namespace lecam {

Network::Network(std::vector<Edge> edges, bool directed, std::vector<std::string> no_through) {
  const auto data = std::make_shared<detail::NetworkData>();
  data->edges = std::move(edges);
  data->directed = directed;
  data->no_through = std::move(no_through);
  std::vector<Arc> arcs;
  data->sizes.reserve(data->edges.size());
  data->moments.reserve(data->edges.size());
  for (const Edge& edge : data->edges) {
    const Arc arc{data->nodes.add(edge.from), data->nodes.add(edge.to), data->ids.size()};
    data->ids.add_id(edge.id);
    data->sizes.push_back(edge.size);
    data->moments.push_back(moments_of(edge.size));
    if (arc.from == arc.to) continue;
    arcs.push_back(arc);
    if (!directed) arcs.push_back({arc.to, arc.from, arc.item});
  }
  data->graph = Graph(data->nodes.size(), std::move(arcs));
  data->closed.resize(data->nodes.size());
  for (const std::string& node : data->no_through) data->closed[data->nodes.require(node, "node")] = true;
  data_ = data;
}

const std::vector<Edge>& Network::edges() const { return data_->edges; }
bool Network::directed() const { return data_->directed; }
const std::vector<std::string>& Network::no_through() const { return data_->no_through; }

}  // namespace lecam
