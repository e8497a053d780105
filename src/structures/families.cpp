#include "structures/families.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "lecam/error.hpp"
#include "text/amounts.hpp"
#include "text/text.hpp"

namespace lecam {
namespace {

/// Checks each structure against the items, and builds its family or matroid.
class Builder {
 public:
  explicit Builder(std::span<const Item> items) : items_(items) {}

  auto operator()(const SpanningTree& tree) const { return spanning_trees(graph_of(tree.ends)); }
  auto operator()(const PerfectMatching& matching) const { return perfect_matchings(graph_of(matching.ends)); }
  auto operator()(const Cut& cut) const { return cuts(graph_of(cut.ends)); }
  auto operator()(const GraphicMatroid& graphic) const { return graphic_matroid(graph_of(graphic.ends)); }

  auto operator()(const Cover& cover) const {
    check_count(cover.profits.size(), "profits");
    require_amount(cover.target_profit, "the target profit");
    for (std::size_t k = 0; k < items_.size(); ++k)
      require_amount(cover.profits[k], "the profit of " + quote(items_[k].id));
    return covers(cover);
  }

  auto operator()(const CustomFamily& custom) const {
    if (!custom.lightest) throw InputError("the custom family has no oracle");
    return custom_sets(custom);
  }

  auto operator()(const UniformMatroid& uniform) const {
    require_amount(uniform.rank, "the rank");
    return partition_matroid(std::vector<int>(items_.size(), 0), {uniform.rank});
  }

  auto operator()(const PartitionMatroid& partition) const {
    Names ids;
    for (const Item& item : items_) ids.add(item.id);
    std::vector<int> part_of(items_.size(), 0);
    std::vector<int> ranks = {0};  // for the items that are in no part
    for (const auto& [members, rank] : partition.parts) {
      require_amount(rank, "the rank of a part");
      for (const int item : ids.require_items(members)) {
        if (part_of[item] != 0) throw InputError("the item " + quote(items_[item].id) + " is in two parts");
        part_of[item] = static_cast<int>(ranks.size());
      }
      ranks.push_back(rank);
    }
    return partition_matroid(std::move(part_of), std::move(ranks));
  }

  auto operator()(const LinearMatroid& linear) const {
    check_count(linear.vectors.size(), "vectors");
    for (std::size_t k = 0; k < items_.size(); ++k) {
      const std::vector<double>& vector = linear.vectors[k];
      if (vector.size() != linear.vectors[0].size() ||
          !std::ranges::all_of(vector, [](double x) { return std::isfinite(x); })) {
        throw InputError(
            fmt::format("the vector of {} must have {} finite numbers", quote(items_[k].id), linear.vectors[0].size()));
      }
    }
    return linear_matroid(linear.vectors);
  }

  auto operator()(const CustomMatroid& custom) const {
    if (!custom.is_independent) throw InputError("the custom matroid has no independence test");
    return custom_matroid(custom);
  }

  auto operator()(const MatroidBase& base) const {
    return matroid_bases(std::visit(*this, base.matroid), items_.size());
  }

  auto operator()(const MatroidIntersection& both) const {
    return common_bases(std::visit(*this, both.first), std::visit(*this, both.second), items_.size());
  }

 private:
  void check_count(std::size_t count, std::string_view what) const {
    if (count != items_.size())
      throw InputError(fmt::format("there are {} items but {} {}", items_.size(), count, what));
  }

  [[nodiscard]] Multigraph graph_of(const Ends& ends) const {
    check_count(ends.size(), "pairs of ends");
    return Multigraph(ends);
  }

  std::span<const Item> items_;
};

}  // namespace

std::unique_ptr<Family> family_of(const Structure& structure, std::span<const Item> items) {
  return std::visit(Builder(items), structure);
}

}  // namespace lecam
