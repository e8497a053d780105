// Networks in the TNTP format and in DIMACS .gr. Neither holds any randomness, so the user states it.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <unordered_map>

#include "io/edge_table.hpp"
#include "io/input_file.hpp"

namespace lecam::io {

/// An edge whose mean time is t, and t0 without traffic, has the standard deviation spread x t + congestion x (t - t0).
struct Randomness {
  std::string law{};
  std::optional<double> spread{};
  std::optional<double> congestion{};

  [[nodiscard]] bool stated() const { return !law.empty() || spread || congestion; }
};

bool is_road_format(const InputFile& file);

/// `flows`, a TNTP flow file, turns free-flow times into congested ones by each link's own delay function. Its cost
/// column is not used, because that may include tolls and distance.
EdgeList read_road_format(const InputFile& file, const InputFile* flows, const Randomness& randomness,
                          const Watch& watch);

/// Longitude and latitude, or x and y, by node.
using Places = std::unordered_map<std::string, std::array<double, 2>>;

/// Lines of a node, x and y, perhaps under a header.
Places read_tntp_nodes(const InputFile& file, const Watch& watch);

}  // namespace lecam::io
