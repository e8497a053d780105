#include "utility/curve.hpp"

#include <algorithm>
#include <cmath>

#include "probability/convolution.hpp"

namespace lecam::utility {

void Curve::expect(const GridLaw& law, std::int64_t from, std::span<double> out) const {
  convolve({before, values, after}, law.cells, law.masses, from - first, out);
  if (const double never = law.beyond * before; never > 0) {
    for (double& value : out) value += never;
  }
}

Curve Curve::delayed(const GridLaw& law, std::int64_t last) const {
  if (law.cells.empty()) return {.first = last + 1, .before = before, .after = before};
  Curve later{.first = std::min(first + law.cells.front(), last + 1),
              .before = before,
              .after = std::lerp(after, before, law.beyond)};
  later.values.resize(std::min(end() + law.cells.back(), last + 1) - later.first);
  expect(law, later.first, later.values);
  if (end() + law.cells.back() > last + 1) later.after = later.values.empty() ? before : later.values.back();
  return later;
}

void Curve::widen(std::int64_t from, std::int64_t to) {
  from = std::min(from, first);
  to = std::max(to, end());
  if (from == first && to == end()) return;
  std::vector<double> wider;
  wider.reserve(to - from);
  wider.assign(first - from, before);
  wider.insert(wider.end(), values.begin(), values.end());
  wider.resize(to - from, after);
  values = std::move(wider);
  first = from;
}

void Curve::raise_to(const Curve& other) {
  widen(other.first, other.end());
  const std::span<double> all(values);
  for (double& value : all.first(other.first - first)) value = std::max(value, other.before);
  keep_larger(all.subspan(other.first - first), other.values);
  for (double& value : all.subspan(other.end() - first)) value = std::max(value, other.after);
  before = std::max(before, other.before);
  after = std::max(after, other.after);
}

void Curve::trim_upwards(double tolerance) {
  const double low = before;
  const double high = after;
  for (; !values.empty() && std::abs(values.back() - high) <= tolerance; values.pop_back()) {
    after = std::max(after, values.back());
  }
  auto kept = values.begin();
  for (; kept != values.end() && std::abs(*kept - low) <= tolerance; ++kept) before = std::max(before, *kept);
  first += kept - values.begin();
  values.erase(values.begin(), kept);
}

bool Curve::covers(const Curve& other, double margin) const {
  if (other.before > before + margin || other.after > after + margin) return false;
  const std::int64_t from = std::max(first, other.first);
  const std::int64_t to = std::max(from, std::min(end(), other.end()));
  if (from < to) {
    const std::span theirs = std::span(other.values).subspan(from - other.first, to - from);
    if (first_above(theirs, std::span(values).subspan(from - first), margin) < theirs.size()) return false;
  }
  const auto holds_on = [&](std::int64_t begin, std::int64_t stop) {
    while (begin < stop && other.at(begin) <= at(begin) + margin) ++begin;
    return begin >= stop;
  };
  return holds_on(std::min(first, other.first), from) && holds_on(to, std::max(end(), other.end()));
}

}  // namespace lecam::utility
