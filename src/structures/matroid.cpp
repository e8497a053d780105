#include "structures/matroid.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <utility>

namespace lecam {
namespace {

class Partition : public Independence {
 public:
  Partition(std::vector<int> part_of, std::vector<int> ranks)
      : part_of_(std::move(part_of)), ranks_(std::move(ranks)) {}

  [[nodiscard]] Set greedy(const Set& order, Pace& pace) const override {
    pace.spend_or_stop(5 * static_cast<double>(order.size()));
    std::vector<int> room = ranks_;
    Set taken;
    std::ranges::copy_if(order, std::back_inserter(taken), [&](int item) { return room[part_of_[item]]-- > 0; });
    return taken;
  }

  [[nodiscard]] Circuits circuits(const Set& independent, const Set& outsiders, Pace& pace) const override {
    Circuits found{.lists = by_part(independent), .list_of = {}};
    for (const int item : outsiders) {
      const int part = part_of_[item];
      found.list_of.push_back(std::ssize(found.lists[part]) < ranks_[part] ? Circuits::none : part);
    }
    pace.spend_or_stop(20 * static_cast<double>(independent.size() + outsiders.size()));
    return found;
  }

  /// Where a part has many places, one good outsider could take them all. There each item is a stage of its own
  /// instead, and earns the price that lies between the part's members and its outsiders.
  [[nodiscard]] Stages stages(const Query& query, const Exchanges& exchanges) const override {
    Set free_members;
    std::ranges::copy_if(exchanges.base, std::back_inserter(free_members),
                         [&](int item) { return query.fates[item] == Fate::free; });
    const std::vector<Set> members = by_part(free_members);
    const std::vector<Set> outsiders = by_part(exchanges.outsiders);
    const auto weight = [&](int item) { return query.weights[item]; };
    Stages stages;
    for (std::size_t part = 0; part < ranks_.size(); ++part) {
      if (members[part].size() <= 3 || outsiders[part].empty()) {
        for (const int member : members[part]) {
          stages.options.push_back({{member}});
          for (const int item : outsiders[part]) stages.options.back().push_back({item});
        }
        continue;
      }
      const double between =
          weight(std::ranges::max(members[part], {}, weight)) + weight(std::ranges::min(outsiders[part], {}, weight));
      const std::int64_t price = std::llround(between / 2 / query.unit);
      stages.constant += price * std::ssize(members[part]);
      for (const Set* side : {&members[part], &outsiders[part]}) {
        for (const int item : *side) stages.options.push_back({{item, -price}, {}});
      }
    }
    return stages;
  }

 private:
  [[nodiscard]] std::vector<Set> by_part(const Set& items) const {
    std::vector<Set> parts(ranks_.size());
    for (const int item : items) parts[part_of_[item]].push_back(item);
    return parts;
  }

  std::vector<int> part_of_;
  std::vector<int> ranks_;
};

class Graphic : public Independence {
 public:
  explicit Graphic(Multigraph graph) : graph_(std::move(graph)) {}

  [[nodiscard]] Set greedy(const Set& order, Pace& pace) const override {
    pace.spend_or_stop(30 * static_cast<double>(order.size()));
    Components components(graph_.nodes.size());
    Set taken;
    for (const int item : order) {
      const auto [a, b] = graph_.ends[item];
      if (components.joined(a, b)) continue;
      components.join(a, b);
      taken.push_back(item);
    }
    return taken;
  }

  [[nodiscard]] Circuits circuits(const Set& independent, const Set& outsiders, Pace& pace) const override {
    const std::vector<Link> forest = rooted(independent);
    Circuits found;
    for (const int item : outsiders) {
      auto [a, b] = graph_.ends[item];
      const bool joined = forest[a].root == forest[b].root;
      found.add(joined ? std::optional(Set{}) : std::nullopt);
      if (!joined) continue;
      Set& path = found.lists.back();
      for (; a != b; a = forest[a].parent) {
        if (forest[a].depth < forest[b].depth) std::swap(a, b);
        path.push_back(forest[a].item);
      }
      pace.spend_or_stop(100 + 10 * static_cast<double>(path.size()));
    }
    return found;
  }

 private:
  struct Link {
    int root = -1, parent = -1, item = -1, depth = 0;
  };

  [[nodiscard]] std::vector<Link> rooted(const Set& edges) const {
    std::vector<Set> at(graph_.nodes.size());
    for (const int item : edges) {
      at[graph_.ends[item].first].push_back(item);
      at[graph_.ends[item].second].push_back(item);
    }
    std::vector<Link> forest(at.size());
    for (int root = 0; root < std::ssize(at); ++root) {
      if (forest[root].root >= 0) continue;
      forest[root].root = root;
      for (std::vector<int> pending = {root}; !pending.empty();) {
        const int node = pending.back();
        pending.pop_back();
        for (const int item : at[node]) {
          const int next = graph_.ends[item].first + graph_.ends[item].second - node;
          if (forest[next].root >= 0) continue;
          forest[next] = {root, node, item, forest[node].depth + 1};
          pending.push_back(next);
        }
      }
    }
    return forest;
  }

  Multigraph graph_;
};

class Tested : public Independence {
 public:
  explicit Tested(const CustomMatroid& custom) : custom_(custom) {}

  [[nodiscard]] Set greedy(const Set& order, Pace& pace) const override {
    Set taken;
    for (const int item : order) {
      taken.push_back(item);
      if (!holds(taken, pace)) taken.pop_back();
    }
    return taken;
  }

  [[nodiscard]] Circuits circuits(const Set& independent, const Set& outsiders, Pace& pace) const override {
    Circuits found;
    Set trial = independent;
    for (const int item : outsiders) {
      trial.push_back(item);
      std::optional<Set> rivals = holds(trial, pace) ? std::nullopt : std::optional(Set{});
      trial.pop_back();
      for (std::size_t k = 0; rivals && k < trial.size(); ++k) {
        trial[k] = item;
        if (holds(trial, pace)) rivals->push_back(independent[k]);
        trial[k] = independent[k];
      }
      found.add(std::move(rivals));
    }
    return found;
  }

 private:
  bool holds(const Set& items, Pace& pace) const {
    pace.spend_or_stop(200 + 20 * static_cast<double>(items.size()));
    static std::recursive_mutex one_at_a_time;  // shared, since two matroids may have one test
    const std::scoped_lock lock(one_at_a_time);
    return custom_.is_independent(items);
  }

  const CustomMatroid& custom_;
};

}  // namespace

Stages Independence::stages(const Query& query, const Exchanges& exchanges) const {
  Stages stages;
  std::vector<int> stage_of(query.fates.size(), -1);
  for (const int member : exchanges.base) {
    if (query.fates[member] != Fate::free) continue;
    stage_of[member] = static_cast<int>(stages.options.size());
    stages.options.push_back({{member}});
  }
  for (std::size_t k = 0; k < exchanges.outsiders.size(); ++k) {
    for (const int member : exchanges.circuits.lists.at(exchanges.circuits.list_of[k])) {
      if (stage_of[member] >= 0) stages.options[stage_of[member]].push_back({exchanges.outsiders[k]});
    }
  }
  return stages;
}

std::size_t Independence::rank(std::size_t items, Pace& pace) const {
  return greedy(items_with(Fate::free, Fates(items)), pace).size();
}

std::unique_ptr<Independence> partition_matroid(std::vector<int> part_of, std::vector<int> ranks) {
  return std::make_unique<Partition>(std::move(part_of), std::move(ranks));
}

std::unique_ptr<Independence> graphic_matroid(Multigraph graph) { return std::make_unique<Graphic>(std::move(graph)); }

std::unique_ptr<Independence> custom_matroid(const CustomMatroid& custom) { return std::make_unique<Tested>(custom); }

}  // namespace lecam
