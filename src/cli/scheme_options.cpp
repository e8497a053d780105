#include "cli/scheme_options.hpp"

namespace lecam::cli {

void add_scheme_options(CLI::App& command, std::optional<Scheme>& /*scheme*/) {
  command.add_option("--method", "The method")->check(CLI::IsMember({"auto"}))->group("Search");
}

}  // namespace lecam::cli
