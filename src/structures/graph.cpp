#include "structures/graph.hpp"

#include <numeric>
#include <utility>

namespace lecam {

Graph::Graph(int nodes, std::vector<Arc> arcs)
    : arcs_(std::move(arcs)), out_(listed_by(nodes, &Arc::from)), in_(listed_by(nodes, &Arc::to)) {}

Graph::Lists Graph::listed_by(int nodes, int Arc::* end) const {
  Lists lists{.begins = std::vector<int>(nodes + 1), .arcs = std::vector<int>(arcs_.size())};
  for (const Arc& arc : arcs_) ++lists.begins[arc.*end];
  std::partial_sum(lists.begins.begin(), lists.begins.end(), lists.begins.begin());
  for (int k = static_cast<int>(arcs_.size()) - 1; k >= 0; --k) lists.arcs[--lists.begins[arcs_[k].*end]] = k;
  return lists;
}

}  // namespace lecam
