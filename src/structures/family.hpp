// All that the search for a best set knows of a structure. A new family is one class.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lecam/sets.hpp"
#include "search/pace.hpp"

namespace lecam {

/// Positions of items.
using Set = std::vector<int>;

enum class Fate : std::uint8_t { free, in, out };
using Fates = std::vector<Fate>;

struct Option {
  static constexpr int nothing = -1;

  int item = nothing;
  std::int64_t shift = 0;  ///< In units: what a dual price adds to the item's size.
  std::int64_t gain = 0;
};

/// A relaxation in which each stage picks one of its options, whatever the others pick. The free items of any feasible
/// set are such a pick, whose shifts sum to at most `-constant` and whose gains to at least `need`.
struct Stages {
  std::vector<std::vector<Option>> options{};
  std::int64_t constant = 0;
  std::int64_t need = 0;
};

struct Query {
  std::span<const double> weights;  ///< Finite.
  const Fates& fates;
  double unit = 0;  ///< If positive, stages are wanted, with shifts in this unit of weight.
};

struct Lightest {
  Set items;         ///< Feasible, and as light as the family can find.
  double least = 0;  ///< The free items of no feasible set weigh less.
  std::optional<Stages> stages{};
};

/// Safe to use from several threads.
class Family {
 public:
  Family() = default;
  Family(const Family&) = delete;
  Family& operator=(const Family&) = delete;
  virtual ~Family() = default;

  /// Among the sets that keep to the fates; empty if there is none. Throws Overdue if the pace ends.
  [[nodiscard]] virtual std::optional<Lightest> lightest(const Query& query, Pace& pace) const = 0;

  /// Why no set at all is feasible, given that none is.
  [[nodiscard]] virtual std::string why_empty() const { return "no set is feasible"; }

  /// What a feasible set is called.
  [[nodiscard]] virtual std::string noun() const = 0;

  [[nodiscard]] virtual bool has_stages() const { return true; }

  /// The free item whose fate is best decided next where there are no stages, or Option::nothing if none is free.
  [[nodiscard]] virtual int next_to_decide(const Fates& fates, const Set& lightest) const;

  [[nodiscard]] bool contains(const Set& set, std::size_t items, Pace& pace) const;
};

/// Throws InputError if the structure does not fit the items. It outlives the family.
std::unique_ptr<Family> family_of(const Structure& structure, std::span<const Item> items);

// For the families themselves.

Set items_with(Fate fate, const Fates& fates);
double free_weight(const Query& query, const Set& set);

/// Whole numbers for combinatorial algorithms: each weight is at least `step` times its number, and less than one more.
struct WholeWeights {
  explicit WholeWeights(const Query& query);

  /// A bound on the free weight of any set, given the set that is lightest in whole numbers.
  [[nodiscard]] double least(const Query& query, const Set& lightest) const;

  std::vector<std::int64_t> of;
  double step = 1;
};

}  // namespace lecam
