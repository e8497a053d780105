#include "structures/names.hpp"

#include <functional>

#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam {

std::size_t Names::slot_of(std::string_view name) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = std::hash<std::string_view>()(name) & mask;
  while (slots_[slot] >= 0 && names_[slots_[slot]] != name) slot = (slot + 1) & mask;
  return slot;
}

int Names::add(std::string_view name) {
  if (2 * names_.size() >= slots_.size()) {
    slots_.assign(4 * slots_.size(), -1);
    for (int k = 0; k < size(); ++k) slots_[slot_of(names_[k])] = k;
  }
  int& position = slots_[slot_of(name)];
  if (position < 0) {
    position = size();
    names_.push_back(name);
  }
  return position;
}

void Names::add_id(std::string_view id) {
  const int earlier = size();
  if (add(id) < earlier) throw InputError("two items have the id " + quote(id));
}

std::optional<int> Names::find(std::string_view name) const {
  const int position = slots_[slot_of(name)];
  return position < 0 ? std::nullopt : std::optional(position);
}

int Names::require(std::string_view name, std::string_view kind) const {
  if (const std::optional<int> position = find(name)) return *position;
  throw InputError("there is no " + std::string(kind) + " " + quote(name) + suggestion(name, names_));
}

std::vector<int> Names::require_items(std::span<const std::string> ids) const {
  std::vector<bool> seen(names_.size());
  std::vector<int> items;
  for (const std::string& id : ids) {
    items.push_back(require(id, "item"));
    if (seen[items.back()]) throw InputError("the item " + quote(id) + " is named twice");
    seen[items.back()] = true;
  }
  return items;
}

std::optional<std::vector<int>> Names::find_items(std::span<const std::string> ids) const {
  try {
    return require_items(ids);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace lecam
