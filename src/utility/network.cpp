#include <utility>

#include "utility/network_data.hpp"

namespace lecam {

Network::Network(std::vector<Edge> edges, bool directed, std::vector<std::string> no_through) {
  const auto data = std::make_shared<detail::NetworkData>();
  data->edges = std::move(edges);
  data->directed = directed;
  data->no_through = std::move(no_through);
  const std::vector<Edge>& all = data->edges;
  data->ids.reserve(all.size());
  data->nodes.reserve(all.size() / 2);
  const std::vector<int> items =
      data->ids.add_all(all.size(), [&](std::size_t k) -> std::string_view { return all[k].id; });
  const std::vector<int> ends = data->nodes.add_all(
      2 * all.size(), [&](std::size_t k) -> std::string_view { return k % 2 == 0 ? all[k / 2].from : all[k / 2].to; });
  std::vector<Arc> arcs;
  arcs.reserve(all.size() * (directed ? 1 : 2));
  data->sizes.reserve(all.size());
  data->moments.reserve(all.size());
  for (int item = 0; item < std::ssize(all); ++item) {
    const Edge& edge = all[item];
    const Arc arc{ends[2 * item], ends[2 * item + 1], item};
    if (items[item] != item) data->ids.add_id(edge.id);  // throws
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
