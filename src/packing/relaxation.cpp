#include "packing/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "probability/convolution.hpp"
#include "probability/sum_tail.hpp"

namespace lecam::packing {
namespace {

// A smaller risk would need so large a bonus that the prices drown in its rounding error. A larger risk only relaxes.
constexpr double least_risk = 1e-6;

}  // namespace

Relaxation::Relaxation(const Instance& instance, std::span<const double> weights, Pace& pace) {
  const auto wanted = static_cast<std::int64_t>(std::clamp(50 * instance.items_per_bin, 1000.0, 4000.0));
  const bool short_enough = instance.ruler.exact() && instance.capacity <= 2 * wanted;
  const std::int64_t stride = short_enough ? 1 : stride_for(instance.capacity, wanted);
  cells_ = (instance.independent ? instance.capacity / stride : wanted) + 1;
  const Grid grid{.stride = stride, .shifts = false, .negligible = 1e-3 * std::max(instance.risk, least_risk)};
  for (std::size_t t = 0; t < instance.types.size() && pace.going(); ++t) {
    if (instance.independent) {
      laws_.push_back(round_size(instance.types[t].size, instance.ruler, grid, Rounding::down));
    } else {
      laws_.emplace_back().add(static_cast<std::int64_t>(weights[t] * static_cast<double>(wanted)), 1.0);
    }
    pace.spend(50 * static_cast<double>(laws_.back().cells.size()));
  }
  const auto is_point = [](const GridLaw& law) { return law.cells.size() == 1 && law.beyond == 0; };
  risk_ = std::ranges::all_of(laws_, is_point) ? 0 : std::max(instance.risk, least_risk);
  for (std::size_t t = 0; t < laws_.size(); ++t) {
    most_copies_.push_back(count_copies(laws_[t], static_cast<int>(instance.types[t].items.size()), pace));
    steps_ += most_copies_.back();
  }
}

int Relaxation::count_copies(const GridLaw& law, int available, Pace& pace) const {
  const auto last_cell = static_cast<std::int64_t>(cells_) - 1;
  SumTail sum(last_cell, 1, Rounding::down);
  for (int copies = 1; copies < available && pace.going(); ++copies) {
    sum.add(law);
    pace.spend(100 + 0.12 * static_cast<double>(sum.width() * law.cells.size()));
    if (sum.overflow_with(law, last_cell) > risk_ * (1 + 1e-9)) return copies;
  }
  return available;
}

void Relaxation::take(int type, double price, std::span<const double> later, std::span<double> earnings,
                      Pace& pace) const {
  thread_local std::vector<double> with_price;
  with_price.resize(cells_);
  std::ranges::transform(later, with_price.begin(), [&](double value) { return value + price; });
  convolve(with_price, laws_[type].cells, laws_[type].masses, earnings);
  pace.spend(100 + static_cast<double>(cells_) * (2 + 0.11 * static_cast<double>(laws_[type].cells.size())));
}

double Relaxation::most_price(std::span<const int> sequence, std::span<const double> prices, double bonus, Pace& pace,
                              std::vector<double>* table) const {
  std::vector<double> best(cells_, bonus);
  std::vector<double> taken(cells_);
  if (table != nullptr) table->resize(sequence.size() * cells_);
  for (std::size_t k = sequence.size(); k-- > 0;) {
    if (!pace.going()) return HUGE_VAL;
    take(sequence[k], prices[sequence[k]], best, taken, pace);
    for (std::size_t room = 0; room < cells_; ++room) best[room] = std::max(best[room], taken[room]);
    if (table != nullptr) std::ranges::reverse_copy(taken, &(*table)[k * cells_]);
  }
  return price_from(best.back(), bonus);
}

double Relaxation::price_from(double earnings, double bonus) const {
  const double rounding_error = 1e-14 * static_cast<double>(steps_ + 1);
  return earnings * (1 + rounding_error) / (1 - risk_) - bonus;
}

}  // namespace lecam::packing
