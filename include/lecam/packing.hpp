#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lecam/goal.hpp"
#include "lecam/item.hpp"
#include "lecam/options.hpp"
#include "lecam/result.hpp"

namespace lecam {

/// How the sizes in one bin relate to each other.
enum class Model : std::uint8_t {
  independent,
  /// The k-th samples of all items happen together. A missing one is drawn from the item's other samples.
  aligned,
  /// The risk must hold under each of the two.
  both,
};

std::string_view name_of(Model model);

/// Use the fewest bins such that each exceeds `capacity` with probability at most `risk` (within 1e-12).
struct BinPacking {
  std::vector<Item> items;
  double capacity = 0;
  double risk = 0;
  Model model = Model::independent;
};

struct Bin {
  std::vector<std::string> items;
  double overflow = 1;  ///< An upper bound on the probability; under Model::both, on the larger of the two.
  double mean_load = 0;
};

struct Packing {
  std::vector<Bin> bins;
};

/// `start` may be partial, out of date or over the risk: what still holds of it is kept as a first candidate.
/// Throws InputError for an invalid problem or option.
Result<Packing> solve(const BinPacking& problem, const Options& options = {}, const Packing& start = {});

/// Throws InputError if the packing names an unknown item, or one item twice.
Evaluation<Packing> evaluate(const BinPacking& problem, const Packing& packing, const Options& options = {});

/// Choose the most profitable set that exceeds `capacity` with probability at most `risk` (within 1e-12).
struct ChanceKnapsack {
  std::vector<Item> items;
  std::vector<double> profits;  ///< In the items' order.
  double capacity = 0;
  double risk = 0;
};

/// `start` is a first candidate if it keeps the risk. Throws InputError for an invalid problem or option.
Result<Selection> solve(const ChanceKnapsack& problem, const Options& options = {}, const Selection& start = {});

/// Throws InputError if the selection names an unknown item, or one item twice.
Evaluation<Selection> evaluate(const ChanceKnapsack& problem, const Selection& selection, const Options& options = {});

}  // namespace lecam
