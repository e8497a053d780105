#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>
#include <utility>

#include "cli/arguments.hpp"
#include "cli/dispatch.hpp"
#include "cli/heap.hpp"
#include "cli/policy_commands.hpp"
#include "lecam/error.hpp"
#include "text/text.hpp"

/// As it loads, Highway's shared library spends milliseconds in a function of this name, to time a clock that only its
/// benchmarks use. The loader prefers this definition.
namespace hwy::platform {
std::uint64_t TimerResolution() { return 1; }  // NOLINT(readability-identifier-naming)
}  // namespace hwy::platform

namespace lecam::cli {
namespace {

ExitStatus run_command(int argc, const char* const* argv) {
  std::variant<Arguments, ExitStatus> parsed = parse_arguments(argc, argv);
  if (const ExitStatus* status = std::get_if<ExitStatus>(&parsed)) return *status;
  if (std::get<Arguments>(parsed).command == "next") return follow_policy(std::get<Arguments>(parsed).input);
  Run run(std::get<Arguments>(std::move(parsed)));
  // Freeing a large network piece by piece would take a fifth as long as reading it did.
  std::exit(static_cast<int>(dispatch(run)));  // NOLINT(concurrency-mt-unsafe): all threads have been joined
}

int complain(std::string_view message, ExitStatus status) {
  static_cast<void>(std::fputs(("lecam: " + printable(message) + "\n").c_str(), stderr));
  return static_cast<int>(status);
}

}  // namespace
}  // namespace lecam::cli

int main(int argc, char** argv) {
  using lecam::cli::complain;
  using lecam::cli::ExitStatus;
  lecam::cli::start_heap_on_large_pages();
  try {
    return static_cast<int>(lecam::cli::run_command(argc, argv));
  } catch (const lecam::InputError& error) {
    return complain(error.what(), ExitStatus::bad_input);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", ExitStatus::failure);
  } catch (const std::exception& error) {
    return complain(error.what(), ExitStatus::failure);
  }
}
