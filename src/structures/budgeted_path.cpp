#include "structures/budgeted_path.hpp"

#include "structures/shortest_paths.hpp"

namespace lecam {

std::optional<std::vector<int>> cheapest_path_within(const Graph& graph, int source, int target, const ArcWeight& cost,
                                                     const ArcWeight& load, double budget, std::size_t most_labels) {
  const PathTree lightest = shortest_paths(graph, target, Direction::backward, load, {.radius = budget});
  if (!lightest.reaches(source)) return std::nullopt;
  const PathTree cheapest = shortest_paths(graph, target, Direction::backward, cost);

  struct Label {
    int node, item, parent;
    double cost, load;
  };
  std::vector<Label> labels = {{source, -1, -1, 0, 0}};
  std::vector<double> least_load(graph.nodes(), HUGE_VAL);
  using Entry = std::pair<double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (queue.emplace(0, 0); !queue.empty() && labels.size() < most_labels;) {
    const int position = queue.top().second;
    const Label label = labels[position];
    queue.pop();
    if (label.load >= least_load[label.node]) continue;
    least_load[label.node] = label.load;
    if (label.node == target) {
      std::vector<int> items;
      for (int k = position; k > 0; k = labels[k].parent) items.push_back(labels[k].item);
      std::ranges::reverse(items);
      return items;
    }
    for (const int leaving : graph.leaving(label.node)) {
      const Arc& arc = graph.arcs()[leaving];
      const Label next{arc.to, arc.item, position, label.cost + cost(arc), label.load + load(arc)};
      if (next.load >= least_load[arc.to] || next.load + lightest.distance[arc.to] > budget) continue;
      queue.emplace(next.cost + cheapest.distance[arc.to], labels.size());
      labels.push_back(next);
    }
  }
  return lightest.path(graph, source);
}

}  // namespace lecam
