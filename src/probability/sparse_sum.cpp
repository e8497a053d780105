#include "probability/sparse_sum.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "probability/size_data.hpp"

namespace lecam {
namespace {

std::optional<double> rounded_overflow(std::span<const Size> sizes, const Ruler& ruler, Rounding rounding,
                                       std::size_t most_atoms) {
  std::array<SparseLaw, 2> halves;
  std::size_t formed = 0;
  for (const Size& size : sizes) {
    SparseLaw& smaller = halves[halves[0].atoms.size() <= halves[1].atoms.size() ? 0 : 1];
    formed += smaller.atoms.size() * size.data().values.size();
    if (formed > most_atoms) return std::nullopt;
    smaller.add(size, ruler, rounding);
  }
  const auto& [left, right] = halves;
  double overflow = left.beyond;
  double right_tail = right.beyond;
  auto next = right.atoms.rbegin();
  for (const Atom& atom : left.atoms) {
    for (; next != right.atoms.rend() && next->ticks + atom.ticks > ruler.limit(); ++next) right_tail += next->mass;
    overflow += atom.mass * right_tail;
  }
  return std::min(overflow, 1.0);
}

}  // namespace

void SparseLaw::add(const Size& added, const Ruler& ruler, Rounding rounding) {
  const detail::SizeData& size = added.data();
  std::vector<Atom> formed;
  for (std::size_t k = 0; k < size.values.size(); ++k) {
    const Ticks ticks = rounding == Rounding::up ? ruler.ceil(size.values[k]) : ruler.floor(size.values[k]);
    for (const Atom& atom : atoms) {
      if (atom.ticks + ticks > ruler.limit()) {
        beyond += atom.mass * size.probs[k];
      } else {
        formed.push_back({atom.ticks + ticks, atom.mass * size.probs[k]});
      }
    }
  }
  std::ranges::stable_sort(formed, {}, &Atom::ticks);
  atoms.clear();
  for (const Atom& atom : formed) {
    if (!atoms.empty() && atoms.back().ticks == atom.ticks) {
      atoms.back().mass += atom.mass;
    } else {
      atoms.push_back(atom);
    }
  }
}

std::optional<Bracket> sparse_overflow(std::span<const Size> sizes, double limit, std::size_t most_atoms) {
  if (std::ranges::any_of(sizes, [](const Size& size) { return size.data().law != nullptr; })) return std::nullopt;
  const Ruler ruler(sizes, limit, Ruler::finest);
  const std::optional<double> upper = rounded_overflow(sizes, ruler, Rounding::up, most_atoms);
  const std::optional<double> lower =
      upper && !ruler.exact() ? rounded_overflow(sizes, ruler, Rounding::down, most_atoms) : upper;
  if (!upper || !lower) return std::nullopt;
  return Bracket{.lower = *lower, .upper = *upper};
}

}  // namespace lecam
