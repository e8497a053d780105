#include "io/json_checks.hpp"

#include <fmt/core.h>

#include <cmath>

#include "io/common_json.hpp"
#include "text/amounts.hpp"
#include "text/text.hpp"

namespace lecam::io {

double read_finite(const JsonValue& value) {
  if (std::isinf(value.number())) value.fail("this must be a finite number");
  return value.number();
}

double read_finite_amount(const JsonValue& value) {
  const double amount = value.number();
  checked_at(value, [&] { require_amount(amount, "this"); });
  return amount;
}

double read_probability(const JsonValue& value) {
  const double prob = value.number();
  if (prob < 0 || prob > 1 + 1e-9) value.fail(fmt::format("this must be between 0 and 1 (0.01 is 1%), not {}", prob));
  return prob;
}

ItemIds::ItemIds(const JsonValue& items, const Watch& watch) : texts_(items.size()) {
  for (std::size_t k = 0; k < texts_.size(); ++k) {
    if (k % 1024 == 0) watch.throw_if_overdue();
    const JsonValue id = items[k].at("id");
    const std::size_t first = ids_.add(texts_[k] = id.name());
    if (first < k) id.fail(fmt::format("two items have the id {}: this and items[{}]", quote(texts_[k]), first));
  }
}

std::vector<std::string> ItemIds::read(const JsonValue& list) const {
  std::vector<std::string> names = list.names();
  for (std::size_t k = 0; k < names.size(); ++k) checked_at(list[k], [&] { return ids_.require(names[k], "item"); });
  return names;
}

}  // namespace lecam::io
