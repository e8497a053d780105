#include "packing/load.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "packing/bin_overflow.hpp"
#include "probability/convolution.hpp"

namespace lecam::packing {
namespace {

double convolution_work(const SumTail& tail, const GridLaw& law) {
  return 60 + static_cast<double>(tail.width() + 16) * (1 + 0.11 * static_cast<double>(law.cells.size()));
}

}  // namespace

Load::Load(const Instance& instance, Pace& pace, Rounding rounding, double stretch)
    : instance_(&instance),
      pace_(&pace),
      rounding_(rounding),
      tail_(std::llround(stretch * static_cast<double>(instance.capacity)), instance.stride, rounding),
      rows_(instance.rows) {}

const GridLaw& Load::law_of(const Type& type) const { return rounding_ == Rounding::up ? type.upper : type.lower; }

// Traces are stored rounded up only, each by less than a tick.
std::int64_t Load::replay_capacity(int count) const {
  return instance_->capacity + (rounding_ == Rounding::down && !instance_->ruler.exact() ? count : 0);
}

void Load::add(const Type& type) {
  ++count_;
  if (instance_->independent) {
    tail_.add(law_of(type));
    pace_->spend(convolution_work(tail_, law_of(type)));
  }
  std::ranges::transform(rows_, type.trace, rows_.begin(), std::plus());
  pace_->spend(0.7 * static_cast<double>(rows_.size()));
  if (!type.missing.empty()) add_missing_samples(type);
}

void Load::add_missing_samples(const Type& type) {
  const auto new_tail = [&] { return SumTail(replay_capacity(instance_->item_count()), instance_->stride, rounding_); };
  if (missing_.empty()) missing_.assign(rows_.size(), std::make_shared<const SumTail>(new_tail()));
  std::unordered_map<std::shared_ptr<const SumTail>, std::shared_ptr<SumTail>> grown;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (!type.missing[row]) continue;
    std::shared_ptr<SumTail>& tail = grown[missing_[row]];
    if (!tail) {
      tail = std::make_shared<SumTail>(*missing_[row]);
      tail->add(law_of(type));
      pace_->spend(300 + convolution_work(*tail, law_of(type)));
    }
    missing_[row] = tail;
  }
  pace_->spend(20 * static_cast<double>(rows_.size()));
}

double Load::row_overflow(const SumTail& missing, std::size_t row, const Type* extra, std::int64_t capacity) const {
  const std::int64_t room = capacity - rows_[row] - (extra != nullptr ? extra->trace[row] : 0);
  const bool draws = extra != nullptr && !extra->missing.empty() && extra->missing[row];
  return draws ? missing.overflow_with(law_of(*extra), room) : missing.overflow(room);
}

double Load::independent_overflow(const Type* extra, std::int64_t capacity) const {
  if (!instance_->independent) return 0;
  if (extra == nullptr) return tail_.overflow(capacity);
  pace_->spend(25 + 1.2 * static_cast<double>(law_of(*extra).cells.size()));
  return tail_.overflow_with(law_of(*extra), capacity);
}

bool Load::exceeds_rows(const Type& extra, std::int64_t capacity, double allowed) const {
  pace_->spend(20 + 0.15 * static_cast<double>(rows_.size()));
  const auto enough = static_cast<std::size_t>(allowed);
  return count_sums_above(rows_, extra.trace, capacity, enough) > enough;
}

void Load::join_rows(const Type* extra, std::int64_t capacity, std::span<double> overflows) const {
  if (missing_.empty() && (extra == nullptr || extra->missing.empty())) {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (rows_[row] + (extra != nullptr ? extra->trace[row] : 0) > capacity) overflows[row] = 1;
    }
    pace_->spend(static_cast<double>(rows_.size()));
    return;
  }
  const SumTail nothing(instance_->capacity, instance_->stride, rounding_);
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const double here = row_overflow(missing_.empty() ? nothing : *missing_[row], row, extra, capacity);
    overflows[row] += (1 - overflows[row]) * here;
  }
  pace_->spend(15 * static_cast<double>(rows_.size()));
}

double Load::overflowing_rows(const Type* extra, double enough) const {
  const std::int64_t capacity = replay_capacity(count_ + 1);
  if (extra != nullptr && extra->missing.empty() && missing_.empty()) {
    pace_->spend(20 + 0.15 * static_cast<double>(rows_.size()));
    return static_cast<double>(count_sums_above(rows_, extra->trace, capacity, static_cast<std::size_t>(enough)));
  }
  const SumTail nothing(capacity, instance_->stride, rounding_);
  double count = 0;
  std::size_t row = 0;
  for (; row < rows_.size() && count <= enough; ++row) {
    count += row_overflow(missing_.empty() ? nothing : *missing_[row], row, extra, capacity);
  }
  pace_->spend(15 * static_cast<double>(row));
  return count;
}

bool Load::admits(const Type& type) const {
  if (independent_overflow(&type, instance_->capacity) > instance_->risk) return false;
  const double allowed = instance_->risk * static_cast<double>(rows_.size());
  return rows_.empty() || overflowing_rows(&type, allowed) <= allowed;
}

double Load::overflow() const {
  const auto rows = static_cast<double>(rows_.size());
  return std::max(tail_.overflow(instance_->capacity), rows_.empty() ? 0 : overflowing_rows(nullptr, rows) / rows);
}

double Load::room() const {
  std::int64_t need = tail_.need(instance_->risk);
  if (!instance_->independent) {
    std::vector<std::int64_t> loads = rows_;
    const auto allowed = static_cast<std::size_t>(instance_->risk * static_cast<double>(loads.size()));
    const auto decisive = loads.begin() + static_cast<std::ptrdiff_t>(std::min(allowed, loads.size() - 1));
    std::ranges::nth_element(loads, decisive, std::greater());
    pace_->spend(5 * static_cast<double>(loads.size()));
    need = *decisive;
  }
  const double capacity = instance_->problem.capacity;
  return capacity == 0 ? 0 : 1 - instance_->ruler.length(need) / capacity;
}

double Load::need_with(const Type& type, double guess) const {
  const auto capacity = static_cast<double>(std::max<std::int64_t>(instance_->capacity, 1));
  double need = 0;
  if (instance_->independent) {
    int probes = 0;
    need = tail_.smooth_need_with(type.upper, instance_->risk, guess * capacity, probes);
    pace_->spend(40 + probes * (30 + 1.2 * static_cast<double>(type.upper.cells.size())));
  }
  if (!rows_.empty()) need = replay_need_with(type, need);
  return need / capacity;
}

double Load::replay_need_with(const Type& type, double at_least) const {
  const auto allowed = static_cast<std::size_t>(instance_->risk * static_cast<double>(rows_.size()));
  pace_->spend(20 + 0.15 * static_cast<double>(rows_.size()));
  if (count_sums_above(rows_, type.trace, static_cast<std::int64_t>(at_least), allowed) <= allowed) return at_least;
  thread_local std::vector<std::int64_t> largest;  // a heap, least on top
  largest.assign(allowed + 1, static_cast<std::int64_t>(at_least));
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const std::int64_t load = rows_[row] + type.trace[row];
    if (load <= largest.front()) continue;
    std::ranges::pop_heap(largest, std::greater());
    largest.back() = load;
    std::ranges::push_heap(largest, std::greater());
  }
  pace_->spend(static_cast<double>(rows_.size() + 80 * allowed));
  return static_cast<double>(largest.front());
}

PackedBin packed_bin(const Instance& instance, std::vector<int> items, const Load& load) {
  const double overflow = items.size() == 1 ? instance.type(items[0]).overflow_alone : load.overflow();
  return {.items = std::move(items), .overflow = overflow};
}

Bracket settle_overflow(const Instance& instance, const std::vector<int>& items, Pace& pace) {
  Load load(instance, pace);
  for (const int item : items) load.add(instance.type(item));
  const double upper = load.overflow();
  if (instance.exact || upper <= instance.risk) return {.lower = instance.exact ? upper : 0, .upper = upper};
  const auto give_up = [&] { return !pace.spend(1e5); };
  return bin_overflow(instance.problem, items, {.threshold = instance.risk, .most_work = 1e9, .give_up = give_up});
}

}  // namespace lecam::packing
