#include "probability/overflow.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "probability/grid_law.hpp"
#include "probability/signature_sum.hpp"
#include "probability/size_data.hpp"
#include "probability/sparse_sum.hpp"
#include "probability/sum_tail.hpp"

namespace lecam {
namespace {

constexpr std::int64_t most_cells = 1 << 23;
constexpr std::int32_t spread_factor = 50;
constexpr std::size_t many_sizes = 48;  // from here on, spreading beats rounding up
constexpr double work_per_sparse_atom = 1000;

class Refinement {
 public:
  Refinement(std::span<const Size> sizes, double limit, const Accuracy& accuracy)
      : sizes_(sizes), accuracy_(accuracy), ruler_(sizes, limit, 1e15) {}

  [[nodiscard]] std::int64_t ticks() const { return static_cast<std::int64_t>(ruler_.limit()); }

  [[nodiscard]] bool exact_at_one_tick() const { return ruler_.exact() && std::ranges::none_of(sizes_, is_continuous); }

  /// An estimate of one pass, in multiply-adds.
  [[nodiscard]] double work(std::int64_t stride) const {
    const double cell = ruler_.length(stride);
    const double cells = ruler_.limit_length() / cell + 1;
    double total = 0;
    double width = 0;
    for (const Size& size : sizes_) {
      const detail::SizeData& data = size.data();
      const double range = data.law ? 30 * std::sqrt(data.variance) : data.values.back() - data.values.front();
      const double span = range / cell < cells ? range / cell + 1 : cells;
      width = std::min(cells, width + span);
      total += data.law ? span * (width + 2000) : std::min(span, static_cast<double>(data.values.size())) * width;
    }
    return total;
  }

  [[nodiscard]] Bracket bracket(std::int64_t stride) const {
    const double upper = side(stride, 1, Rounding::up);
    if (stride == 1 && exact_at_one_tick()) return {.lower = upper == 1 && gave_up() ? 0 : upper, .upper = upper};
    Bracket bracket{.lower = side(stride, 1, Rounding::down), .upper = upper};
    if (sizes_.size() >= many_sizes && stride % spread_factor == 0 && !accuracy_.met_by(bracket)) {
      bracket.intersect(
          {.lower = side(stride, spread_factor, Rounding::down), .upper = side(stride, spread_factor, Rounding::up)});
    }
    return bracket;
  }

  [[nodiscard]] bool gave_up() const { return accuracy_.give_up && accuracy_.give_up(); }

 private:
  [[nodiscard]] double side(std::int64_t stride, std::int32_t factor, Rounding rounding) const {
    const Grid grid{.stride = stride / factor, .negligible = 1e-22};
    SumTail sum(ticks(), stride, rounding);
    for (const Size& size : sizes_) {
      if (gave_up()) return rounding == Rounding::up ? 1 : 0;
      const GridLaw law = round_size(size, ruler_, grid, rounding);
      sum.add(factor == 1 ? law : spread(law, factor));
    }
    return sum.overflow(ticks());
  }

  std::span<const Size> sizes_;
  const Accuracy& accuracy_;
  Ruler ruler_;
};

}  // namespace

Bracket overflow_probability(std::span<const Size> sizes, double limit, const Accuracy& accuracy) {
  if (sizes.size() <= 1) {
    const double tail = sizes.empty() ? 0 : sizes[0].tail(limit);
    return {.lower = tail, .upper = tail};
  }
  if (const std::optional<NearLaw> law = law_by_signature(sizes, limit, 1e-6)) {
    const double above = 1 - std::reduce(law->masses.begin(), law->masses.end());
    const Bracket near{std::max(0.0, above - law->error), std::min(1.0, above + law->error)};
    if (accuracy.met_by(near)) return near;
  }
  const Refinement refinement(sizes, limit, accuracy);
  const bool has_exact_grid =
      refinement.exact_at_one_tick() && refinement.ticks() <= most_cells && refinement.work(1) <= accuracy.most_work;
  // A long grid with few atoms on it is quicker as atoms.
  const double sparse_work = has_exact_grid ? refinement.work(1) : std::min(accuracy.most_work, 1e9);
  const auto most_atoms = static_cast<std::size_t>(sparse_work / work_per_sparse_atom) + 4 * sizes.size();
  if (!has_exact_grid || refinement.ticks() > 4096) {
    if (const std::optional<Bracket> exact = sparse_overflow(sizes, limit, most_atoms)) return *exact;
  }
  if (has_exact_grid) return refinement.bracket(1);

  Bracket bracket;
  for (std::int64_t cells = 500; cells <= most_cells; cells *= 4) {
    const std::int64_t stride = stride_for(refinement.ticks(), cells);
    if (cells > 500 && (2 * refinement.work(stride) > accuracy.most_work || refinement.gave_up())) break;
    bracket.intersect(refinement.bracket(stride));
    if (accuracy.met_by(bracket) || stride == 1) break;
  }
  return bracket;
}

}  // namespace lecam
