#include "structures/names.hpp"

#include <functional>
#include <utility>

#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam {
namespace {

std::uint32_t hash_of(std::string_view name) { return static_cast<std::uint32_t>(std::hash<std::string_view>()(name)); }

}  // namespace

std::size_t Names::slot_of(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const Slot& slot = slots_[at];
    if (slot.position < 0 || (slot.hash == hash && names_[slot.position] == name)) return at;
  }
}

int Names::add(std::string_view name) {
  if (2 * names_.size() >= slots_.size()) {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(4 * slots_.size()))) {
      if (slot.position >= 0) slots_[slot_of(names_[slot.position], slot.hash)] = slot;
    }
  }
  const std::uint32_t hash = hash_of(name);
  Slot& slot = slots_[slot_of(name, hash)];
  if (slot.position < 0) {
    slot = {size(), hash};
    names_.push_back(name);
  }
  return slot.position;
}

void Names::add_id(std::string_view id) {
  const int earlier = size();
  if (add(id) < earlier) throw InputError("two items have the id " + quote(id));
}

std::optional<int> Names::find(std::string_view name) const {
  const int position = slots_[slot_of(name, hash_of(name))].position;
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
