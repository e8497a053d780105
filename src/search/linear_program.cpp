#include "search/linear_program.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <vector>

namespace lecam {
namespace {

class PaceHandler final : public ClpEventHandler {
 public:
  PaceHandler(Pace& pace, double work_per_pivot) : pace_(&pace), work_per_pivot_(work_per_pivot) {}

  // To Clp, -1 means go on and 0 means stop.
  int event(Event which) override { return which != endOfIteration || pace_->spend(work_per_pivot_) ? -1 : 0; }

  [[nodiscard]] ClpEventHandler* clone() const override { return new PaceHandler(*this); }

 private:
  Pace* pace_;
  double work_per_pivot_;
};

}  // namespace

// Clp copies its matrix for every call that adds columns, so they are added in batches.
struct LinearProgram::Pending {
  std::vector<double> costs;
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> rows;
  std::vector<double> entries;
};

LinearProgram::LinearProgram(std::span<const double> least)
    : simplex_(std::make_unique<ClpSimplex>()), pending_(std::make_unique<Pending>()) {
  simplex_->setLogLevel(0);
  simplex_->scaling(0);
  simplex_->resize(static_cast<int>(least.size()), 0);
  for (int row = 0; row < simplex_->numberRows(); ++row) simplex_->setRowBounds(row, least[row], COIN_DBL_MAX);
}

LinearProgram::~LinearProgram() = default;

void LinearProgram::add_column(double cost, std::span<const int> rows, std::span<const double> entries) {
  pending_->costs.push_back(cost);
  pending_->rows.insert(pending_->rows.end(), rows.begin(), rows.end());
  pending_->entries.insert(pending_->entries.end(), entries.begin(), entries.end());
  pending_->starts.push_back(static_cast<CoinBigIndex>(pending_->rows.size()));
}

void LinearProgram::flush() {
  if (pending_->costs.empty()) return;
  simplex_->addColumns(static_cast<int>(pending_->costs.size()), nullptr, nullptr, pending_->costs.data(),
                       pending_->starts.data(), pending_->rows.data(), pending_->entries.data());
  *pending_ = {};
}

void LinearProgram::set_column_range(int column, double lower, double upper) {
  flush();
  simplex_->setColumnBounds(column, lower, upper);
  ranges_changed_ = true;
}

void LinearProgram::set_row_least(int row, double least) {
  simplex_->setRowLower(row, least);
  ranges_changed_ = true;
}

bool LinearProgram::solve(Pace& pace) {
  flush();
  const double rows = simplex_->numberRows();
  const double entries = simplex_->getNumElements();
  if (!pace.spend(1e5 + 60 * entries)) return false;
  const PaceHandler handler(pace, 3e3 + 100 * rows + 0.3 * rows * rows + 3 * entries);
  simplex_->passInEventHandler(&handler);
  // Not initialSolve, which would take over SIGINT and start cold.
  if (ranges_changed_) {
    simplex_->dual();
  } else {
    simplex_->primal();
  }
  ranges_changed_ = false;
  return simplex_->isProvenOptimal();
}

double LinearProgram::objective() const { return simplex_->objectiveValue(); }

std::span<const double> LinearProgram::values() const {
  return {simplex_->primalColumnSolution(), static_cast<std::size_t>(simplex_->numberColumns())};
}

std::span<const double> LinearProgram::duals() const {
  return {simplex_->dualRowSolution(), static_cast<std::size_t>(simplex_->numberRows())};
}

}  // namespace lecam
