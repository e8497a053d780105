// A minimising linear program that grows by columns and is solved again from its last basis, on Clp.
//
// Its numbers carry Clp's tolerances, and a solve may be cut short. So they only ever guide: a caller that proves a
// bound recomputes it from `duals`, by an argument that holds for any prices at all.
#pragma once

#include <memory>
#include <span>

#include "search/pace.hpp"

class ClpSimplex;

namespace lecam {

class LinearProgram {
 public:
  /// Rows of the form sum >= least.
  explicit LinearProgram(std::span<const double> least);
  LinearProgram(const LinearProgram&) = delete;
  LinearProgram& operator=(const LinearProgram&) = delete;
  ~LinearProgram();

  /// A variable from 0 up. It joins at the next `solve`.
  void add_column(double cost, std::span<const int> rows, std::span<const double> entries);
  void set_column_range(int column, double lower, double upper);
  void set_row_least(int row, double least);

  /// Returns whether it reached an optimum.
  bool solve(Pace& pace);

  [[nodiscard]] double objective() const;
  [[nodiscard]] std::span<const double> values() const;
  [[nodiscard]] std::span<const double> duals() const;

 private:
  struct Pending;

  void flush();

  std::unique_ptr<ClpSimplex> simplex_;
  std::unique_ptr<Pending> pending_;
  bool ranges_changed_ = false;
};

}  // namespace lecam
