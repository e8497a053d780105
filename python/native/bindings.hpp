// The parts of `lecam._native`. python/lecam/_native.pyi documents them.
#pragma once

#include <nanobind/nanobind.h>

#include <atomic>
#include <mutex>
#include <optional>
#include <string>

#include "io/json_value.hpp"
#include "lecam/options.hpp"

namespace lecam::python {

namespace nb = nanobind;

/// Lets one Python thread stop and watch the searches of others, which never need the GIL.
struct Control {
  std::atomic<bool> stopped = false;
  std::mutex mutex;
  std::optional<Progress> progress;
};

inline std::string_view view_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

/// `name` is for messages.
io::JsonValue parsed(std::string name, std::string_view json);

/// A message may quote bytes that are not UTF-8.
nb::str text_of(std::string_view text);

void bind_commands(nb::module_& module);
void bind_numbers(nb::module_& module);
void bind_policies(nb::module_& module);
void bind_shards(nb::module_& module);

}  // namespace lecam::python
