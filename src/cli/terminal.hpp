// What a person at a terminal sees and does while a search runs.
#pragma once

#include <atomic>

#include "lecam/options.hpp"

namespace lecam::cli {

/// From now on SIGINT and SIGTERM set the returned flag.
const std::atomic<bool>& catch_interrupts();

/// One line on standard error that rewrites itself. Does nothing unless that is a terminal.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  void show(const Progress& progress);
  void clear();

 private:
  bool enabled_;
  bool shown_ = false;
};

}  // namespace lecam::cli
