#include "packing/tail_floors.hpp"

#include <algorithm>
#include <utility>

#include "probability/convolution.hpp"

namespace lecam::packing {

TailFloors::TailFloors(double capacity, double risk, std::size_t most_rows)
    : capacity_(capacity), risk_(risk * (1 + 1e-9)), most_rows_(most_rows), rows_{{.least_centre = 0}} {}

bool TailFloors::Floor::lower_to(const Floor& other) {
  if (other.is_empty()) return false;
  if (is_empty()) {
    *this = other;
    return true;
  }
  const bool reaches_further = other.least_centre < least_centre || other.before < before || other.end() < end();
  if (other.first < first) {
    values.insert(values.begin(), first - other.first, before);
    first = other.first;
  }
  values.resize(std::min(end(), other.end()) - first);
  const std::int64_t lead = std::min(other.first - first, std::ssize(values));
  std::int64_t lowered = 0;
  const auto lower = [&lowered](double& value, double to) {
    lowered |= to < value ? 1 : 0;
    value = std::min(value, to);
  };
  for (std::int64_t k = 0; k < lead; ++k) lower(values[k], other.before);
  for (std::int64_t k = lead; k < std::ssize(values); ++k) lower(values[k], other.values[k - lead]);
  least_centre = std::min(least_centre, other.least_centre);
  before = std::min(before, other.before);
  return reaches_further || lowered != 0;
}

// Both ends only lower the floor, by too little to matter.
void TailFloors::trim(Floor& floor) const {
  while (!floor.values.empty() && floor.values.back() < 1e-3 * risk_) floor.values.pop_back();
  const double flat = floor.before * (1 - 1e-4);
  const auto falling = std::ranges::find_if(floor.values, [&](double value) { return value < flat; });
  if (falling == floor.values.begin()) return;
  floor.before = std::min(floor.before, *(falling - 1));
  floor.first += falling - floor.values.begin();
  floor.values.erase(floor.values.begin(), falling);
}

// True tails fall, so one point above the risk speaks for all to its left.
double TailFloors::most_centre(const Floor& floor) const {
  const auto over = std::find_if(floor.values.rbegin(), floor.values.rend(), [&](double tail) { return tail > risk_; });
  if (over == floor.values.rend() && floor.before <= risk_) return HUGE_VAL;
  return capacity_ - static_cast<double>(floor.first + (floor.values.rend() - over));
}

double TailFloors::countable(double variance) {
  while (static_cast<double>(rows_.size()) + variance / unit_ > static_cast<double>(most_rows_)) {
    std::vector<Floor> merged((rows_.size() + 1) / 2);
    for (std::size_t row = 0; row < rows_.size(); ++row) merged[row / 2].lower_to(rows_[row]);
    rows_ = std::move(merged);
    unit_ *= 2;
  }
  return std::round(variance / unit_) * unit_;
}

bool TailFloors::add(const GridLaw& law, double certain, Label label, Pace& pace) {
  const auto step = static_cast<std::size_t>(label.variance / unit_);
  const std::int64_t centre = std::llround(label.centre - certain);
  const auto last_needed = static_cast<std::int64_t>(capacity_);
  const std::size_t sources = rows_.size();
  rows_.resize(sources + step);
  bool changed = false;
  for (std::size_t row = sources; row-- > 0 && pace.going();) {
    const Floor& source = rows_[row];
    Floor& target = rows_[row + step];
    if (source.is_empty()) continue;
    grown_.least_centre = source.least_centre + label.centre;
    grown_.before = source.before;
    grown_.first = source.first + law.cells.front() - centre;
    std::int64_t end = std::min(source.end() + law.cells.back() - centre, last_needed + 1);
    if (!target.is_empty()) end = std::min(end, target.end());  // the minimum is 0 from there on
    grown_.values.resize(std::max<std::int64_t>(0, end - grown_.first));
    convolve({.before = source.before, .values = source.values}, law.cells, law.masses, law.cells.front(),
             grown_.values);
    pace.spend(200 + static_cast<double>(grown_.values.size()) * (3 + 0.11 * static_cast<double>(law.cells.size())));
    trim(grown_);
    const double most = most_centre(grown_);
    if (grown_.least_centre > most + 1e-9 * capacity_) continue;
    double& limit = limits_[static_cast<double>(row + step + 1) * unit_];
    limit = std::max(limit, most);
    changed |= target.lower_to(grown_);
  }
  while (rows_.back().is_empty()) rows_.pop_back();
  return changed;
}

}  // namespace lecam::packing
