// From users' names for nodes and items to positions.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lecam {

/// An open-addressing table, since filling one is much of the time that loading a network takes. The texts outlive it.
class Names {
 public:
  /// The name's position, which for a new name is the number of earlier ones.
  int add(std::string_view name);

  /// The same for many, and quicker: their slots are fetched ahead.
  std::vector<int> add_all(std::size_t count, const std::function<std::string_view(std::size_t)>& name);

  void reserve(std::size_t count);

  /// Throws InputError if the id is not new.
  void add_id(std::string_view id);

  [[nodiscard]] std::optional<int> find(std::string_view name) const;
  [[nodiscard]] int size() const { return static_cast<int>(names_.size()); }
  [[nodiscard]] const std::vector<std::string_view>& all() const { return names_; }

  /// Throws InputError, with near names, if there is no such `kind` of thing.
  [[nodiscard]] int require(std::string_view name, std::string_view kind) const;

  /// Throws InputError if an item is unknown, or is named twice.
  [[nodiscard]] std::vector<int> require_items(std::span<const std::string> ids) const;

  /// The same, but empty instead of throwing.
  [[nodiscard]] std::optional<std::vector<int>> find_items(std::span<const std::string> ids) const;

 private:
  struct Slot {
    int position = -1;
    std::array<std::uint32_t, 2> halves{};  ///< Of the key, which would otherwise be padded.

    [[nodiscard]] std::uint64_t key() const { return std::bit_cast<std::uint64_t>(halves); }
  };

  int add(std::string_view name, std::uint64_t key);
  [[nodiscard]] std::size_t home_of(std::uint64_t key) const;
  [[nodiscard]] std::size_t slot_of(std::string_view name, std::uint64_t key) const;

  std::vector<std::string_view> names_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);
};

}  // namespace lecam
