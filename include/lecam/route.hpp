#pragma once

#include <memory>
#include <string>
#include <vector>

#include "lecam/goal.hpp"
#include "lecam/options.hpp"
#include "lecam/result.hpp"
#include "lecam/size.hpp"

namespace lecam {

namespace detail {
struct NetworkData;
}

/// Loops and parallel edges are allowed.
struct Edge {
  std::string id;
  std::string from;
  std::string to;
  Size size;
};

/// A network made ready for any number of queries. Immutable, cheap to copy and safe to share between threads.
class Network {
 public:
  /// A path may start or end at a node of `no_through`, but not pass it.
  /// Throws InputError if two edges share an id, or a node of `no_through` is unknown.
  Network(std::vector<Edge> edges, bool directed, std::vector<std::string> no_through = {});

  [[nodiscard]] const std::vector<Edge>& edges() const;
  [[nodiscard]] bool directed() const;
  [[nodiscard]] const std::vector<std::string>& no_through() const;

  /// For lecam's own use.
  [[nodiscard]] const detail::NetworkData& data() const { return *data_; }

 private:
  std::shared_ptr<const detail::NetworkData> data_;
};

/// Choose a simple path before setting out. Among paths that are certain or hopeless, the lower mean wins.
struct Route {
  Network network;
  std::string source;
  std::string target;
  Goal goal;
};

/// `start` is a first candidate if it is a path of this problem. One query runs on one thread.
/// Throws InputError for an unknown node, or an invalid goal or option.
Result<Selection> solve(const Route& problem, const Options& options = {}, const Selection& start = {});

/// Throws InputError if the path names an unknown edge, or one edge twice.
Evaluation<Selection> evaluate(const Route& problem, const Selection& path, const Options& options = {});

}  // namespace lecam
