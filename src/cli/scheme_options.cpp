#include "cli/scheme_options.hpp"

#include <memory>
#include <string>
#include <vector>

#include "cli/shared_options.hpp"

namespace lecam::cli {

void add_scheme_options(CLI::App& command, std::optional<Scheme>& scheme) {
  const auto asked = std::make_shared<Scheme>();
  const auto depth = std::make_shared<int>();
  const auto threshold = [&](const std::string& flag, std::optional<double> Scheme::* member, const std::string& help) {
    return add_number(command, flag, [asked, member](double value) { (*asked).*member = value; }, help);
  };
  CLI::Option* method = command.add_option("--method", "auto, or poisson for the paper's schemes. Default: auto")
                            ->check(CLI::IsMember({"auto", "poisson"}));
  CLI::Option* constants = command.add_option("--constants", "Where the thresholds come from. Default: instance")
                               ->check(CLI::IsMember({"instance", "paper"}));
  CLI::Option* depth_option = add_whole(command, "--depth", *depth, "The most blocks on one path of a policy");
  const std::vector<CLI::Option*> details = {
      add_number(command, "--epsilon", asked->epsilon, "The scheme's accuracy (default 0.1)"),
      command.add_flag("--relax", asked->relax,
                       "Use 1 + epsilon times the capacity or deadline, and the risk plus epsilon"),
      command.add_flag("--keep-risk", asked->keep_risk, "With --relax, relax only a packing's capacity"),
      constants,
      threshold("--grid", &Scheme::grid, "The step of large sizes, as a share of the capacity or deadline"),
      threshold("--small-size", &Scheme::small_size, "Below this share, a size becomes 0 or this"),
      threshold("--heavy", &Scheme::heavy, "An item is heavy if it is more likely than this not to be 0"),
      threshold("--signature-step", &Scheme::signature_step, "The step of probabilities in a signature"),
      depth_option};
  method->group("The paper's schemes");
  for (CLI::Option* option : details) option->group(method->get_group());
  command.final_callback([=, &scheme] {
    const bool wanted = method->count() > 0 && method->as<std::string>() == "poisson";
    for (const CLI::Option* option : details) {
      if (option->count() > 0 && !wanted) throw CLI::ValidationError(option->get_name(), "needs --method poisson");
    }
    asked->paper_constants = constants->count() > 0 && constants->as<std::string>() == "paper";
    if (depth_option->count() > 0) asked->depth = *depth;
    if (wanted) scheme = *asked;
  });
}

}  // namespace lecam::cli
