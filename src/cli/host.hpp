// What takes the terminal's place when another program runs a command in its own process.
#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lecam/options.hpp"

namespace lecam::cli {

struct Roads;

struct Host {
  /// `problem` is that of a table, unsolved; `summary` includes the result.
  enum class Wanted : std::uint8_t { problem, result, summary };

  /// Ends a run that was wanted only for its problem.
  struct Served : std::exception {};

  Wanted wanted = Wanted::result;
  std::map<std::string, std::string_view> files{};  ///< By name. They are read in place of files on disk.
  std::shared_ptr<const Roads> roads{};             ///< If set, `route` reads no network.
  const std::atomic<bool>* stop = nullptr;
  std::function<void(const Progress&)> on_progress{};

  // What the run leaves behind.
  std::string json{};
  std::string summary{};
  std::vector<std::string> notes{};
};

}  // namespace lecam::cli
