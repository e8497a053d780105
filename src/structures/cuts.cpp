// Global cuts. An edge that is out joins its ends; one that is in puts them on opposite sides.
//
// With no edge in, the lightest cut is a global minimum cut, and otherwise one between the two sides. Deciding edges
// next to those sides keeps it a single flow problem, so the search lists cuts by weight as Vazirani and Yannakakis do.
#include <algorithm>
#include <utility>

#include "structures/families.hpp"
#include "structures/lemon.hpp"

namespace lecam {
namespace {

class Cuts : public Family {
 public:
  explicit Cuts(Multigraph graph) : graph_(std::move(graph)) {}

  [[nodiscard]] std::optional<Lightest> lightest(const Query& query, Pace& pace) const override {
    const std::optional<Components> components = decided(query.fates);
    if (!components) return std::nullopt;
    const Set split = split_roots(*components, query.fates);
    WholeWeights weights(query);
    double below_zero = 0;
    for (std::int64_t& weight : weights.of) {
      below_zero += static_cast<double>(std::min<std::int64_t>(weight, 0)) * weights.step;
      weight = std::max<std::int64_t>(weight, 0);
    }
    // Split components that do not touch can face either way, and each way is tried.
    std::optional<Lightest> best;
    for (std::vector<bool> flips(split.size());;) {
      pace.spend_or_stop(1e4 + (split.empty() ? 1500 : 300) * static_cast<double>(graph_.ends.size()));
      const std::optional<Set> items = lightest_facing(*components, split, flips, weights);
      const double least = items ? weights.least(query, *items) + below_zero : 0;
      if (items && (!best || least < best->least)) best = {*items, least};
      std::size_t digit = 1;
      for (; digit < flips.size() && flips[digit]; ++digit) flips[digit] = false;
      if (digit >= flips.size()) return best;
      flips[digit] = true;
    }
  }

  [[nodiscard]] int next_to_decide(const Fates& fates, const Set& lightest) const override {
    const Components components = decided(fates).value();
    const Set split = split_roots(components, fates);
    const auto leaves_the_sides = [&](int item) {
      const auto [a, b] = graph_.ends[item];
      return fates[item] == Fate::free && components.joined(a, split[0]) != components.joined(b, split[0]);
    };
    const auto touches_the_sides = [&](int item) {
      return fates[item] == Fate::free && (components.joined(graph_.ends[item].first, split[0]) ||
                                           components.joined(graph_.ends[item].second, split[0]));
    };
    if (split.empty()) return Family::next_to_decide(fates, lightest);
    if (const auto item = std::ranges::find_if(lightest, touches_the_sides); item != lightest.end()) return *item;
    const Set free = items_with(Fate::free, fates);
    const auto item = std::ranges::find_if(free, leaves_the_sides);
    return item != free.end() ? *item : Family::next_to_decide(fates, lightest);
  }

  [[nodiscard]] std::string noun() const override { return "cut"; }
  [[nodiscard]] std::string why_empty() const override { return "a cut needs two nodes or more"; }
  [[nodiscard]] bool has_stages() const override { return false; }

 private:
  [[nodiscard]] std::optional<Components> decided(const Fates& fates) const {
    Components components(graph_.nodes.size());
    for (std::size_t item = 0; item < fates.size(); ++item) {
      const auto [a, b] = graph_.ends[item];
      if (fates[item] != Fate::free && !components.join(a, b, fates[item] == Fate::in)) return std::nullopt;
    }
    return components;
  }

  /// Of the components that have nodes on both sides.
  [[nodiscard]] Set split_roots(const Components& components, const Fates& fates) const {
    Set roots;
    for (const int item : items_with(Fate::in, fates)) roots.push_back(components.find(graph_.ends[item].first).root);
    std::ranges::sort(roots);
    roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
    return roots;
  }

  [[nodiscard]] std::optional<Set> lightest_facing(const Components& components, const Set& split,
                                                   const std::vector<bool>& flips, const WholeWeights& weights) const {
    std::vector<int> group(graph_.nodes.size(), -1);
    int groups = split.empty() ? 0 : 2;
    for (int node = 0; node < std::ssize(group); ++node) {
      const auto [root, side] = components.find(node);
      const auto found = std::ranges::lower_bound(split, root);
      if (found != split.end() && *found == root) {
        group[node] = side != flips[found - split.begin()] ? 1 : 0;
        continue;
      }
      if (group[root] < 0) group[root] = groups++;
      group[node] = group[root];
    }
    if (groups < 2) return std::nullopt;
    std::vector<WeightedEdge> edges;
    for (std::size_t item = 0; item < graph_.ends.size(); ++item) {
      const auto [a, b] = graph_.ends[item];
      if (group[a] != group[b]) edges.push_back({group[a], group[b], weights.of[item]});
    }
    const std::vector<bool> sides =
        split.empty() ? lightest_cut(groups, edges) : lightest_cut_between_first_two(groups, edges);
    Set crossing;
    for (int item = 0; item < std::ssize(graph_.ends); ++item) {
      if (sides[group[graph_.ends[item].first]] != sides[group[graph_.ends[item].second]]) crossing.push_back(item);
    }
    return crossing;
  }

  Multigraph graph_;
};

}  // namespace

std::unique_ptr<Family> cuts(Multigraph graph) { return std::make_unique<Cuts>(std::move(graph)); }

}  // namespace lecam
