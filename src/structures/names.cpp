#include "structures/names.hpp"

#include <functional>
#include <utility>

#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam {
namespace {

constexpr std::uint64_t long_name = std::uint64_t{1} << 63;

/// A name of up to seven bytes is its own key, so that finding it need not look at any text.
std::uint64_t key_of(std::string_view name) {
  if (name.size() > 7) return std::hash<std::string_view>()(name) | long_name;
  std::uint64_t key = 1;
  for (const char byte : name) key = key << 8 | static_cast<unsigned char>(byte);
  return key;
}

}  // namespace

std::size_t Names::home_of(std::uint64_t key) const {
  return ((key ^ key >> 29) * 0x9E3779B97F4A7C15) >> std::countl_zero(std::uint64_t{slots_.size() - 1});
}

std::size_t Names::slot_of(std::string_view name, std::uint64_t key) const {
  for (std::size_t at = home_of(key);; at = (at + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[at];
    if (slot.position < 0 || (slot.key() == key && (key < long_name || names_[slot.position] == name))) return at;
  }
}

void Names::reserve(std::size_t count) {
  if (3 * count <= 2 * slots_.size()) return;
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(std::bit_ceil(count + count / 2 + 1)))) {
    if (slot.position >= 0) slots_[slot_of(names_[slot.position], slot.key())] = slot;
  }
  names_.reserve(count);
}

int Names::add(std::string_view name, std::uint64_t key) {
  if (3 * names_.size() >= 2 * slots_.size()) reserve(2 * slots_.size());
  Slot& slot = slots_[slot_of(name, key)];
  if (slot.position < 0) {
    slot = {size(), std::bit_cast<std::array<std::uint32_t, 2>>(key)};
    names_.push_back(name);
  }
  return slot.position;
}

int Names::add(std::string_view name) { return add(name, key_of(name)); }

std::vector<int> Names::add_all(std::size_t count, const std::function<std::string_view(std::size_t)>& name) {
  constexpr std::size_t ahead = 16;
  std::array<std::pair<std::string_view, std::uint64_t>, ahead> coming{};
  std::vector<int> positions(count);
  for (std::size_t k = 0; k < count + ahead; ++k) {
    auto& [text, key] = coming.at(k % ahead);
    if (k >= ahead) positions[k - ahead] = add(text, key);
    if (k >= count) continue;
    key = key_of(text = name(k));
    __builtin_prefetch(&slots_[home_of(key)]);
  }
  return positions;
}

void Names::add_id(std::string_view id) {
  const int earlier = size();
  if (add(id) < earlier) throw InputError("two items have the id " + quote(id));
}

std::optional<int> Names::find(std::string_view name) const {
  const int position = slots_[slot_of(name, key_of(name))].position;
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
