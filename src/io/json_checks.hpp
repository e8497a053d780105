// Checks that the library makes too, but that only a reader can give the path to.
#pragma once

#include <string>
#include <vector>

#include "io/json_value.hpp"
#include "structures/names.hpp"

namespace lecam::io {

double read_finite(const JsonValue& value);
double read_finite_amount(const JsonValue& value);
double read_probability(const JsonValue& value);

/// The ids of a list of items, which must differ.
class ItemIds {
 public:
  ItemIds(const JsonValue& items, const Watch& watch);
  ItemIds(const ItemIds&) = delete;
  ItemIds& operator=(const ItemIds&) = delete;

  /// A list of some of them.
  [[nodiscard]] std::vector<std::string> read(const JsonValue& list) const;

 private:
  std::vector<std::string> texts_;
  Names ids_;
};

inline void require_distinct_ids(const JsonValue& items, const Watch& watch) {
  static_cast<void>(ItemIds(items, watch));
}

}  // namespace lecam::io
