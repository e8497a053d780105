// Signatures in whole signature steps, so that equal ones are found equal.
#pragma once

#include <boost/container_hash/hash.hpp>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "schemes/discretised.hpp"

namespace lecam::schemes {

/// A signature's steps, perhaps followed by whatever else tells two states apart.
using Key = std::vector<std::int64_t>;
using KeyHash = boost::hash<Key>;

/// Of a light item.
inline Key steps_of(const Discretised& items, int item) {
  Key steps;
  for (const double rate : items.rates_of({item})) steps.push_back(std::llround(rate / items.signature_step));
  return steps;
}

inline void add_steps(const Key& steps, Key& key) {
  for (std::size_t k = 0; k < steps.size(); ++k) key[k] += steps[k];
}

inline Rates rates_in(const Discretised& items, const Key& key) {
  Rates rates(items.light_cells.size());
  for (std::size_t k = 0; k < rates.size(); ++k) rates[k] = static_cast<double>(key[k]) * items.signature_step;
  return rates;
}

}  // namespace lecam::schemes
