// Items from the reply to a Prometheus range query. docs/fleets.md says which series count, and how.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/input_file.hpp"
#include "io/item_table.hpp"

namespace lecam::io {

enum class SeriesKind : std::uint8_t { by_name, counter, gauge };

struct PrometheusReading {
  std::vector<std::string> id_labels{};  ///< Empty to have one chosen.
  SeriesKind kind = SeriesKind::by_name;
};

/// Whether the file starts as a reply of Prometheus does, and no problem file.
bool is_prometheus_reply(const InputFile& file);

/// What was left out or added up goes to the file's notes. Throws InputError or Overdue.
ItemTable read_prometheus(InputFile& file, const PrometheusReading& reading, const Watch& watch);

}  // namespace lecam::io
