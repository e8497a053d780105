// A fleet's rules and today's placement by position instead of by name, and the layouts that searches pass around.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lecam/fleet.hpp"

namespace lecam::fleet {

inline constexpr int none = -1;

/// A bin that today's placement or a pin names. All others of a type are alike.
struct NamedBin {
  std::string name;
  int type = 0;
  bool has_pin = false;
};

/// Items that must share a bin, and so move as one.
struct Unit {
  std::vector<int> items{};
  std::vector<int> apart{};  ///< The groups that it is in, rising.
  std::vector<int> homes{};  ///< The named bin of each item that today's placement has.
  int pin = none;

  /// What it takes to put the unit in this named bin, or in `none`.
  [[nodiscard]] int moves_to(int bin) const;
  [[nodiscard]] bool may_enter(int bin) const { return pin == none || pin == bin; }
  [[nodiscard]] bool clashes_with(const Unit& other) const;
};

struct Slot {
  int type = 0;
  int named = none;
  std::vector<int> units{};
  double overflow = 1;  ///< An upper bound, once a search has looked.
};

using Layout = std::vector<Slot>;

struct Rulebook {
  /// `stated` is valid and outlives this.
  explicit Rulebook(const Fleet& stated);

  [[nodiscard]] std::vector<int> items_of(std::span<const int> some_units) const;
  [[nodiscard]] std::vector<std::string> ids_of(std::span<const int> items) const;

  /// How many of `others` must be kept apart from this unit.
  [[nodiscard]] int clashes(int unit, std::span<const int> others) const;

  [[nodiscard]] double cost(const Layout& layout) const;
  [[nodiscard]] int moves(const Layout& layout) const;

  /// Whether one more bin of this type may join those that are in use, which are given by type.
  [[nodiscard]] bool may_open(int type, std::span<const int> in_use) const;
  [[nodiscard]] std::vector<int> bins_by_type(const Layout& layout) const;

  /// Each unit goes where the first of its items is. Unknown items and bins of unknown types are left out.
  [[nodiscard]] Layout layout_of(const std::vector<FleetBin>& hosts) const;

  const Fleet& problem;
  std::unordered_map<std::string_view, int> position;  ///< Of each item, by its id.
  std::vector<NamedBin> named;
  std::vector<int> home_of;  ///< By item.
  std::vector<Unit> units;
  std::vector<int> unit_of;
  std::vector<double> costs;  ///< By type; 0 if the risk is minimised.
  std::vector<int> counts;    ///< By type, and no more than there are units.
  int most_bins = 0;
  int most_moves = 0;

 private:
  int name_bin(const std::string& name, const std::string& type);
  void form_units();

  std::unordered_map<std::string, int> named_position_;
};

}  // namespace lecam::fleet
