// Matroids, by the two questions that the families of bases ask of them.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "structures/family.hpp"
#include "structures/multigraph.hpp"

namespace lecam {

/// For each outsider of an independent set: the members that it could replace, or nothing if it could just join.
/// Outsiders may share a list, as all of a part's do, which keeps a large uniform matroid linear in size.
struct Circuits {
  static constexpr int none = -1;

  std::vector<Set> lists;
  std::vector<int> list_of;

  /// For the next outsider.
  void add(std::optional<Set> members) {
    list_of.push_back(members ? static_cast<int>(lists.size()) : none);
    if (members) lists.push_back(std::move(*members));
  }
};

/// A base, and how the free items outside it could enter.
struct Exchanges {
  const Set& base;
  const Set& outsiders;
  const Circuits& circuits;
};

class Independence {
 public:
  Independence() = default;
  Independence(const Independence&) = delete;
  Independence& operator=(const Independence&) = delete;
  virtual ~Independence() = default;

  /// Takes each item that keeps the set independent.
  [[nodiscard]] virtual Set greedy(const Set& order, Pace& pace) const = 0;

  [[nodiscard]] virtual Circuits circuits(const Set& independent, const Set& outsiders, Pace& pace) const = 0;

  /// A stage for each free member, with all that could replace it. By Brualdi's theorem, every base is such a pick.
  [[nodiscard]] virtual Stages stages(const Query& query, const Exchanges& exchanges) const;

  [[nodiscard]] std::size_t rank(std::size_t items, Pace& pace) const;
};

std::unique_ptr<Independence> partition_matroid(std::vector<int> part_of, std::vector<int> ranks);
std::unique_ptr<Independence> graphic_matroid(Multigraph graph);
std::unique_ptr<Independence> linear_matroid(const std::vector<std::vector<double>>& vectors);

/// `custom` outlives it.
std::unique_ptr<Independence> custom_matroid(const CustomMatroid& custom);

}  // namespace lecam
