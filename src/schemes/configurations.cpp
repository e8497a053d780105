#include "schemes/configurations.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <cmath>
#include <map>
#include <tuple>
#include <unordered_map>

#include "probability/sum_tail.hpp"

namespace lecam::schemes {
namespace {

constexpr int most_misses = 2000;
constexpr std::size_t most_remembered_counts = 50'000'000;

struct CellMoments {
  double mean = 0;
  double square = 0;
};

CellMoments cell_moments(const GridLaw& law, std::int32_t last) {
  CellMoments moments{law.beyond * (last + 1), law.beyond * (last + 1) * (last + 1)};
  for (std::size_t k = 0; k < law.cells.size(); ++k) {
    moments.mean += law.masses[k] * law.cells[k];
    moments.square += law.masses[k] * law.cells[k] * law.cells[k];
  }
  return moments;
}

std::vector<Piece> heavy_types(const Discretised& items) {
  std::map<std::tuple<double, std::vector<std::int32_t>, std::vector<double>, double>, Set, std::greater<>> by_law;
  for (int item = 0; item < std::ssize(items.laws); ++item) {
    if (!items.heavy[item]) continue;
    const GridLaw& law = items.laws[item];
    const auto [mean, square] = cell_moments(law, items.last);
    by_law[{mean + 2 * std::sqrt(std::max(0.0, square - mean * mean)), law.cells, law.masses, law.beyond}].push_back(
        item);
  }
  std::vector<Piece> types;
  for (const auto& [key, members] : by_law) {
    types.push_back({items.laws[members[0]], static_cast<int>(members.size()), members});
  }
  return types;
}

Piece light_class(const Discretised& items, Set members, double share_size) {
  double mean = 0;
  for (const int item : members) mean += cell_moments(items.laws[item], items.last).mean * items.step;
  const double count = std::clamp(std::ceil(mean / (share_size + 1e-300)), 1.0, static_cast<double>(members.size()));
  Rates share = items.rates_of(members);
  for (double& rate : share) rate /= count;
  const DenseLaw dense = items.poisson_law(share);
  GridLaw law{.beyond = dense.beyond < 1e-14 ? 0 : dense.beyond};
  for (std::int32_t cell = 0; cell <= items.last; ++cell)
    law.add(cell, dense.masses[cell] < 1e-16 ? 0 : dense.masses[cell]);
  return {std::move(law), static_cast<int>(count), std::move(members), std::move(share), true};
}

class BinByBin {
 public:
  BinByBin(ConfigurationSearch& search, const std::vector<Piece>& pieces, std::int32_t last, Pace& pace)
      : search_(search), pieces_(pieces), last_(last), pace_(pace) {
    for (const Piece& piece : pieces) left_.push_back(piece.count);
  }

  bool run(const std::function<bool(const std::vector<Configuration>&)>& on_found) {
    while (true) {
      const int first =
          static_cast<int>(std::ranges::find_if(left_, [](int count) { return count > 0; }) - left_.begin());
      pace_.spend_or_stop(first);
      const bool is_packed = first == std::ssize(left_);
      if (is_packed && bins_.size() < search_.fewer_than) {
        search_.fewer_than = bins_.size();
        if (!on_found(bins_)) return false;
      }
      const bool opens = !is_packed && bins_.size() + 1 < search_.fewer_than && is_new();
      if (opens) open(first);
      if (!(opens && fill(first)) && !next_filling()) return exhaustive_;
    }
  }

 private:
  /// Whether these pieces were never left after as few bins.
  bool is_new() {
    if (!backtracked_) return true;
    pace_.spend_or_stop(200 + 3.0 * static_cast<double>(left_.size()));
    const auto known = seen_.find(left_);
    if (known != seen_.end() && known->second <= bins_.size()) return false;
    if (seen_.size() * (left_.size() + 20) < most_remembered_counts) seen_[left_] = bins_.size();
    return true;
  }

  void open(int piece) {
    bins_.emplace_back();
    tails_.clear();
    put(piece);
  }

  void put(int piece) {
    --left_[piece];
    bins_.back().push_back(piece);
    add_tail(piece);
  }

  void add_tail(int piece) {
    tails_.push_back(tails_.empty() ? SumTail(last_, 1, Rounding::down) : tails_.back());
    tails_.back().add(pieces_[piece].law);
    pace_.spend_or_stop(200 + static_cast<double>(tails_.back().width()) *
                                  (2 + 0.2 * static_cast<double>(pieces_[piece].law.cells.size())));
  }

  bool passes(int piece) {
    ++search_.tested;
    pace_.spend_or_stop(30 + static_cast<double>(pieces_[piece].law.cells.size()));
    return tails_.back().overflow_with(pieces_[piece].law, last_) <= search_.risk;
  }

  /// Adds all that fits from this piece on. Returns whether no earlier one would fit either.
  bool fill(int from) {
    for (int piece = from, misses = 0; piece < std::ssize(left_); ++piece) {
      if (left_[piece] == 0) continue;
      for (++misses; left_[piece] > 0 && passes(piece); misses = 0) put(piece);
      if (misses < most_misses) continue;
      exhaustive_ = false;
      break;
    }
    for (int piece = bins_.back()[0]; piece < from; ++piece) {
      if (left_[piece] > 0 && passes(piece)) return false;
    }
    return true;
  }

  /// Moves the last bin to its next full configuration, or failing that the one before.
  bool next_filling() {
    backtracked_ = true;
    while (!bins_.empty()) {
      const int piece = bins_.back().back();
      ++left_[piece];
      bins_.back().pop_back();
      if (!tails_.empty()) tails_.pop_back();
      if (bins_.back().empty()) {
        bins_.pop_back();
      } else if (bins_.size() < search_.fewer_than) {
        if (tails_.empty()) std::ranges::for_each(bins_.back(), [&](int held) { add_tail(held); });
        if (fill(piece + 1)) return true;
      }
    }
    return false;
  }

  ConfigurationSearch& search_;
  const std::vector<Piece>& pieces_;
  std::int32_t last_;
  Pace& pace_;
  std::vector<int> left_;
  std::vector<Configuration> bins_;
  std::vector<SumTail> tails_;  ///< Of each beginning of the last bin, unless it has just become the last again.
  std::unordered_map<std::vector<int>, std::size_t, boost::hash<std::vector<int>>> seen_;
  bool backtracked_ = false;
  bool exhaustive_ = true;
};

}  // namespace

std::vector<Piece> pieces_of(const Discretised& items, double share_size, double shape_ratio) {
  // A compound Poisson law's variance over its mean. Bins hold most when they take alike ones together.
  std::map<double, Set, std::greater<>> by_shape;
  for (const int item : items.light) {
    const auto [mean, square] = cell_moments(items.laws[item], items.last);
    by_shape[mean > 0 ? std::round(std::log(square / mean) / std::log(shape_ratio)) : -1].push_back(item);
  }
  std::vector<Piece> pieces = heavy_types(items);
  for (auto& [shape, members] : by_shape) pieces.push_back(light_class(items, std::move(members), share_size));
  return pieces;
}

bool ConfigurationSearch::run(const std::vector<Piece>& pieces, std::int32_t last,
                              const std::function<bool(const std::vector<Configuration>&)>& on_found, Pace& pace) {
  return BinByBin(*this, pieces, last, pace).run(on_found);
}

}  // namespace lecam::schemes
