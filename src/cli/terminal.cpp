#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>

namespace lecam::cli {
namespace {

std::atomic<bool> interrupted = false;

extern "C" void on_signal(int /*signal*/) { interrupted = true; }

}  // namespace

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action{};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupted;
}

ProgressLine::ProgressLine() : enabled_(isatty(STDERR_FILENO) != 0) {}

void ProgressLine::show(const Progress& progress) {
  if (!enabled_ || progress.seconds < 0.2) return;
  const std::string value = progress.value ? fmt::format("{:.6g}", *progress.value) : "none yet";
  fmt::print(stderr, "\r\x1b[K{:.1f} s  best {}  bound {:.6g}  (Ctrl-C stops with the best so far)", progress.seconds,
             value, progress.bound);
  shown_ = true;
}

void ProgressLine::clear() {
  if (shown_) static_cast<void>(std::fputs("\r\x1b[K", stderr));
  shown_ = false;
}

}  // namespace lecam::cli
