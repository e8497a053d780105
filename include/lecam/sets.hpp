// The best set of items under a structure. Whatever a structure lists for the items is in the items' order.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "lecam/goal.hpp"
#include "lecam/item.hpp"
#include "lecam/options.hpp"
#include "lecam/result.hpp"

namespace lecam {

/// The two nodes of each item. Loops and parallel edges are allowed.
using Ends = std::vector<std::pair<std::string, std::string>>;

struct UniformMatroid {
  int rank = 0;
};

/// An item that is in no part is never chosen.
struct PartitionMatroid {
  struct Part {
    std::vector<std::string> items;
    int rank = 1;
  };
  std::vector<Part> parts;
};

struct GraphicMatroid {
  Ends ends;
};

/// Dependence is judged on the decimals as written, with no tolerance.
struct LinearMatroid {
  std::vector<std::vector<double>> vectors;
};

/// Says whether the items at these positions are independent. It is never called from two threads at once.
/// The bound is true only if the answers form a matroid.
struct CustomMatroid {
  std::function<bool(std::span<const int>)> is_independent;
};

using Matroid = std::variant<UniformMatroid, PartitionMatroid, GraphicMatroid, LinearMatroid, CustomMatroid>;

struct SpanningTree {
  Ends ends;
};

struct PerfectMatching {
  Ends ends;
};

/// All edges that cross a split of the nodes into two non-empty sides.
struct Cut {
  Ends ends;
};

/// A set with at least the target profit, in the decimals as written.
struct Cover {
  std::vector<double> profits;
  double target_profit = 0;
};

struct MatroidBase {
  Matroid matroid;
};

/// A base of both.
struct MatroidIntersection {
  Matroid first;
  Matroid second;
};

/// Gives the positions of a feasible set of least total weight, or nothing if no set is feasible. Weights may be
/// negative. It is never called from two threads at once. The bound is true only if the set is really the lightest.
struct CustomFamily {
  std::function<std::optional<std::vector<int>>(std::span<const double> weights)> lightest;
};

using Structure =
    std::variant<SpanningTree, PerfectMatching, Cut, Cover, MatroidBase, MatroidIntersection, CustomFamily>;

struct SetProblem {
  std::vector<Item> items;
  Structure structure;
  Goal goal;
};

/// `start` is a first candidate if it is feasible. Throws InputError for an invalid problem or option.
Result<Selection> solve(const SetProblem& problem, const Options& options = {}, const Selection& start = {});

/// Throws InputError if the selection names an unknown item, or one item twice.
Evaluation<Selection> evaluate(const SetProblem& problem, const Selection& selection, const Options& options = {});

}  // namespace lecam
