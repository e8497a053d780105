#include "schemes/split_and_merge.hpp"

#include <algorithm>
#include <optional>

#include "probability/bisection.hpp"
#include "probability/overflow.hpp"
#include "utility/worth.hpp"

namespace lecam::schemes {
namespace {

constexpr std::size_t open_remainders = 4;

class Merger {
 public:
  Merger(std::span<const Size> sizes, double capacity, double risk, Pace& pace)
      : sizes_(sizes), capacity_(capacity), risk_(risk), pace_(pace) {}

  /// Empty unless these items are proved to keep the risk.
  std::optional<CheckedBin> checked(Set items) {
    const Accuracy accuracy{.threshold = risk_, .most_work = 1e8, .give_up = [this] { return !pace_.spend(3e3); }};
    const double overflow = overflow_probability(utility::sizes_at(sizes_, items), capacity_, accuracy).upper;
    pace_.spend_or_stop(1e3);
    return overflow <= risk_ ? std::optional(CheckedBin{std::move(items), overflow}) : std::nullopt;
  }

  std::vector<CheckedBin> split(const Set& bin) {
    std::vector<CheckedBin> parts;
    for (auto first = bin.begin(); first != bin.end();) {
      CheckedBin run{{*first}, sizes_[*first].tail(capacity_)};
      first_where(2, bin.end() - first + 1, [&](std::int64_t count) {
        std::optional<CheckedBin> longer = checked({first, first + count});
        if (longer) run = *longer;
        return !longer;
      });
      first += std::ssize(run.items);
      merge_into(parts, std::move(run), 0);
    }
    return parts;
  }

  /// With the first of the parts from `from` on that it keeps the risk with, or else as a part of its own.
  void merge_into(std::vector<CheckedBin>& parts, CheckedBin part, std::size_t from) {
    for (CheckedBin& other : std::span(parts).subspan(from)) {
      Set both = other.items;
      both.insert(both.end(), part.items.begin(), part.items.end());
      if (std::optional<CheckedBin> merged = checked(std::move(both))) {
        other = std::move(*merged);
        return;
      }
    }
    parts.push_back(std::move(part));
  }

 private:
  std::span<const Size> sizes_;
  double capacity_;
  double risk_;
  Pace& pace_;
};

}  // namespace

std::vector<CheckedBin> split_and_merge(std::span<const Size> sizes, const std::vector<Set>& bins, double capacity,
                                        double risk, Pace& pace) {
  Merger merger(sizes, capacity, risk, pace);
  std::vector<CheckedBin> kept;
  std::vector<CheckedBin> remainders;
  for (const Set& bin : bins) {
    std::optional<CheckedBin> whole = merger.checked(bin);
    std::vector<CheckedBin> parts = whole ? std::vector{std::move(*whole)} : merger.split(bin);
    if (parts.size() > 1 || &bin == &bins.back()) {
      merger.merge_into(remainders, std::move(parts.back()),
                        remainders.size() - std::min(remainders.size(), open_remainders));
      parts.pop_back();
    }
    std::ranges::move(parts, std::back_inserter(kept));
  }
  std::ranges::move(remainders, std::back_inserter(kept));
  return kept;
}

}  // namespace lecam::schemes
