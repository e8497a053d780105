#include "packing/first_fit.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <utility>

#include "packing/load.hpp"
#include "probability/size_data.hpp"

namespace lecam::packing {
namespace {

constexpr double placed = std::numeric_limits<double>::infinity();
constexpr double any_mean = 2;

/// The items that wait, in order, under a tree of least means.
class Queue {
 public:
  Queue(const Instance& instance, const std::vector<int>& items)
      : leaves_(std::bit_ceil(items.size() + 1)), least_(2 * leaves_, placed) {
    for (std::size_t k = 0; k < items.size(); ++k) least_[leaves_ + k] = instance.type(items[k]).mean;
    for (std::size_t node = leaves_ - 1; node > 0; --node) refresh(node);
  }

  /// The first position from `from` on whose mean is at most `most`, or one past all items.
  [[nodiscard]] std::size_t next(std::size_t from, double most) const {
    std::size_t node = leaves_ + from;
    while (least_[node] > most) {
      node = (node + 1) >> std::countr_zero(node + 1);
      if (node == 1) return leaves_;
    }
    while (node < leaves_) node = least_[2 * node] <= most ? 2 * node : 2 * node + 1;
    return node - leaves_;
  }

  void take(std::size_t position) {
    least_[leaves_ + position] = placed;
    for (std::size_t node = (leaves_ + position) / 2; node > 0; node /= 2) refresh(node);
  }

 private:
  void refresh(std::size_t node) { least_[node] = std::min(least_[2 * node], least_[2 * node + 1]); }

  std::size_t leaves_;
  std::vector<double> least_;
};

class Filler {
 public:
  Filler(const Instance& instance, const std::vector<int>& items, Pace& pace)
      : instance_(instance),
        items_(items),
        pace_(pace),
        queue_(instance, items),
        free_failures_(10 + 1e6 * instance.items_per_bin / static_cast<double>(instance.item_count())) {}

  /// Adds what fits to a bin that is feasible.
  void top_up(PackedBin& bin) {
    Load load(instance_, pace_);
    for (const int item : bin.items) load.add(instance_.type(item));
    const std::size_t before = bin.items.size();
    double most = any_mean;
    double failures = 0;
    const Type* refused = nullptr;
    for (std::size_t at = queue_.next(0, most); at < items_.size() && pace_.spend(20); at = queue_.next(at + 1, most)) {
      const Type& type = instance_.type(items_[at]);
      if (&type != refused && load.admits(type)) {
        load.add(type);
        bin.items.push_back(items_[at]);
        queue_.take(at);
        continue;
      }
      refused = &type;
      if (++failures <= free_failures_) continue;
      const double room = load.room() + 1e-15;
      most = std::min(most, room < type.mean ? room : 0.9 * type.mean - 1e-300);
    }
    if (bin.items.size() > before) bin.overflow = load.overflow();
  }

  void open_bins(Bins& bins) {
    Ticks peaks = instance_.capacity + 1;
    for (std::size_t at = queue_.next(0, any_mean); at < items_.size(); at = queue_.next(at, any_mean)) {
      queue_.take(at);
      const Type& type = instance_.type(items_[at]);
      if (pace_.going()) {
        top_up(bins.emplace_back(PackedBin{.items = {items_[at]}, .overflow = type.overflow_alone}));
        continue;
      }
      const std::vector<double>& values = type.size.data().values;
      const Ticks peak = values.empty() ? instance_.capacity + 1 : instance_.ruler.ceil(values.back());
      if (peaks + peak > instance_.capacity) {
        bins.push_back({.items = {}, .overflow = type.overflow_alone});
        peaks = 0;
      }
      bins.back().items.push_back(items_[at]);
      peaks += peak;
    }
  }

 private:
  const Instance& instance_;
  const std::vector<int>& items_;
  Pace& pace_;
  Queue queue_;
  double free_failures_;
};

PackedBin feasible_part(const Instance& instance, const std::vector<int>& items, Pace& pace) {
  if (const double overflow = settle_overflow(instance, items, pace).upper; overflow <= instance.risk) {
    return {.items = items, .overflow = overflow};
  }
  Load load(instance, pace);
  std::vector<int> kept;
  for (const int item : items) {
    if (!kept.empty() && !load.admits(instance.type(item))) continue;
    load.add(instance.type(item));
    kept.push_back(item);
  }
  return packed_bin(instance, std::move(kept), load);
}

}  // namespace

std::vector<int> sorted_items(const Instance& instance, std::vector<int> items, Order order) {
  std::vector<std::pair<double, int>> keys;  // types are numbered by rising mean
  for (const Type& type : instance.types) {
    const double burstiness = type.variance > 1e-24 ? type.variance / type.mean : 0;
    keys.emplace_back(order == Order::burstiest_first ? burstiness : type.mean + std::sqrt(type.variance), keys.size());
  }
  std::ranges::stable_sort(items, std::greater(), [&](int item) { return keys[instance.type_of[item]]; });
  return items;
}

Bins first_fit(const Instance& instance, const std::vector<int>& items, Pace& pace) {
  Bins bins;
  Filler(instance, items, pace).open_bins(bins);
  return bins;
}

Bins complete(const Instance& instance, const std::vector<std::vector<int>>& bins, Pace& pace) {
  Bins packed;
  std::vector<bool> placed(instance.item_count());
  for (const std::vector<int>& items : bins) {
    if (items.empty() || !pace.going()) continue;
    packed.push_back(feasible_part(instance, items, pace));
    for (const int item : packed.back().items) placed[item] = true;
  }
  std::vector<int> rest;
  for (int item = 0; item < instance.item_count(); ++item) {
    if (!placed[item]) rest.push_back(item);
  }
  if (rest.empty()) return packed;
  rest = sorted_items(instance, std::move(rest), Order::largest_first);
  Filler filler(instance, rest, pace);
  for (PackedBin& bin : packed) {
    if (pace.going()) filler.top_up(bin);
  }
  filler.open_bins(packed);
  return packed;
}

}  // namespace lecam::packing
