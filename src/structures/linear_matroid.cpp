// Gaussian elimination on the user's decimals, modulo the prime 2^61 - 1, so that no tolerance decides a rank.
// Vectors that it finds independent are so. It errs the other way only if that prime divides a minor.
#include <algorithm>
#include <cmath>

#include "probability/decimal.hpp"
#include "structures/matroid.hpp"

namespace lecam {
namespace {

using Residue = std::uint64_t;
using Residues = std::vector<Residue>;

constexpr Residue prime = (Residue{1} << 61U) - 1;

Residue multiply_add(Residue a, Residue b, Residue c = 0) {
  const Ticks product = Ticks{a} * b + c;
  const Residue folded = (static_cast<Residue>(product) & prime) + static_cast<Residue>(product >> 61U);
  return folded >= prime ? folded - prime : folded;
}

Residue power(Residue base, Residue exponent) {
  Residue result = 1;
  for (; exponent > 0; exponent /= 2, base = multiply_add(base, base)) {
    if (exponent % 2 == 1) result = multiply_add(result, base);
  }
  return result;
}

/// Of the number times 10^400, which is whole.
Residue residue_of(double number) {
  const Decimal decimal = decimal_of(std::abs(number));
  const Residue size = multiply_add(static_cast<Residue>(decimal.digits % prime), power(10, decimal.exponent + 400));
  return number < 0 ? prime - size : size;
}

/// Rows may be longer than the dimension; the rest rides along.
class Echelon {
 public:
  explicit Echelon(std::size_t dimension) : dimension_(dimension) {}

  /// Returns whether anything is left within the dimension.
  bool reduce(Residues& vector, Pace& pace) const {
    pace.spend_or_stop(50 + 2 * static_cast<double>(rows_.size() * vector.size()));
    for (const auto& [pivot, row] : rows_) {
      if (vector[pivot] == 0) continue;
      const Residue factor = prime - vector[pivot];
      for (std::size_t k = pivot; k < vector.size(); ++k) vector[k] = multiply_add(factor, row[k], vector[k]);
    }
    return pivot_of(vector) < dimension_;
  }

  /// A vector that `reduce` has left something of.
  void add(Residues vector) {
    const std::size_t pivot = pivot_of(vector);
    const Residue inverse = power(vector[pivot], prime - 2);
    for (Residue& entry : vector) entry = multiply_add(entry, inverse);
    rows_.emplace_back(pivot, std::move(vector));
  }

 private:
  static std::size_t pivot_of(const Residues& vector) {
    return std::ranges::find_if(vector, [](Residue entry) { return entry != 0; }) - vector.begin();
  }

  std::size_t dimension_;
  std::vector<std::pair<std::size_t, Residues>> rows_;
};

class Linear : public Independence {
 public:
  explicit Linear(const std::vector<std::vector<double>>& vectors)
      : dimension_(vectors.empty() ? 0 : vectors[0].size()) {
    for (const std::vector<double>& vector : vectors) {
      std::ranges::transform(vector, std::back_inserter(vectors_.emplace_back()), residue_of);
    }
  }

  [[nodiscard]] Set greedy(const Set& order, Pace& pace) const override {
    Echelon echelon(dimension_);
    Set taken;
    for (std::size_t k = 0; k < order.size() && taken.size() < dimension_; ++k) {
      Residues vector = vectors_[order[k]];
      if (!echelon.reduce(vector, pace)) continue;
      echelon.add(std::move(vector));
      taken.push_back(order[k]);
    }
    return taken;
  }

  /// A unit vector rides along with each member, and shows which members an outsider is made of.
  [[nodiscard]] Circuits circuits(const Set& independent, const Set& outsiders, Pace& pace) const override {
    const auto lengthened = [&](int item) {
      Residues vector = vectors_[item];
      vector.resize(dimension_ + independent.size());
      return vector;
    };
    Echelon echelon(dimension_);
    for (std::size_t k = 0; k < independent.size(); ++k) {
      Residues vector = lengthened(independent[k]);
      vector[dimension_ + k] = 1;
      if (echelon.reduce(vector, pace)) echelon.add(std::move(vector));
    }
    Circuits found;
    for (const int item : outsiders) {
      Residues vector = lengthened(item);
      std::optional<Set> rivals = echelon.reduce(vector, pace) ? std::nullopt : std::optional(Set{});
      for (std::size_t k = 0; rivals && k < independent.size(); ++k) {
        if (vector[dimension_ + k] != 0) rivals->push_back(independent[k]);
      }
      found.add(std::move(rivals));
    }
    return found;
  }

 private:
  std::size_t dimension_;
  std::vector<Residues> vectors_;
};

}  // namespace

std::unique_ptr<Independence> linear_matroid(const std::vector<std::vector<double>>& vectors) {
  return std::make_unique<Linear>(vectors);
}

}  // namespace lecam
