// The bases of a matroid, and spanning trees among them, by the greedy algorithm.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "structures/families.hpp"
#include "text/text.hpp"

namespace lecam {
namespace {

class Bases : public Family {
 public:
  /// `fault` says why no set is feasible after all, if that is so.
  Bases(std::unique_ptr<Independence> matroid, std::size_t rank, std::string noun, std::string fault)
      : matroid_(std::move(matroid)), rank_(rank), noun_(std::move(noun)), fault_(std::move(fault)) {}

  [[nodiscard]] std::optional<Lightest> lightest(const Query& query, Pace& pace) const override {
    const Set forced = items_with(Fate::in, query.fates);
    Set free = items_with(Fate::free, query.fates);
    std::ranges::sort(free, {}, [&](int item) { return std::pair(query.weights[item], item); });
    pace.spend_or_stop(60 * static_cast<double>(free.size()));
    Set order = forced;
    order.insert(order.end(), free.begin(), free.end());
    Lightest found{.items = matroid_->greedy(order, pace)};
    const bool keeps_forced =
        found.items.size() >= forced.size() && std::equal(forced.begin(), forced.end(), found.items.begin());
    if (found.items.size() != rank_ || !keeps_forced) return std::nullopt;
    found.least = free_weight(query, found.items);
    if (query.unit > 0) {
      Fates outside = query.fates;
      for (const int member : found.items) outside[member] = Fate::in;
      const Set outsiders = items_with(Fate::free, outside);
      found.stages =
          matroid_->stages(query, {found.items, outsiders, matroid_->circuits(found.items, outsiders, pace)});
    }
    return found;
  }

  [[nodiscard]] std::string noun() const override { return noun_; }
  [[nodiscard]] std::string why_empty() const override { return fault_; }

 private:
  std::unique_ptr<Independence> matroid_;
  std::size_t rank_;
  std::string noun_;
  std::string fault_;
};

}  // namespace

std::unique_ptr<Family> matroid_bases(std::unique_ptr<Independence> matroid, std::size_t items) {
  Pace unhurried = Pace::unhurried();
  const std::size_t rank = matroid->rank(items, unhurried);
  return std::make_unique<Bases>(std::move(matroid), rank, "base", "");
}

std::unique_ptr<Family> spanning_trees(Multigraph graph) {
  const int nodes = graph.nodes.size();
  Components components(nodes);
  for (const auto& [a, b] : graph.ends) components.join(a, b);
  std::string fault;
  for (int node = 1; node < nodes && fault.empty(); ++node) {
    if (components.joined(0, node)) continue;
    fault = fmt::format("the graph is not connected: nothing leads from {} to {}", quote(graph.nodes.all()[0]),
                        quote(graph.nodes.all()[node]));
  }
  return std::make_unique<Bases>(graphic_matroid(std::move(graph)), std::max(nodes - 1, 0), "spanning tree", fault);
}

}  // namespace lecam
