#include "cli/pack_options.hpp"

#include "cli/shared_options.hpp"

namespace lecam::cli {

void add_pack(CLI::App& app, Arguments& arguments) {
  CLI::App& pack = *app.add_subcommand("pack", "Pack items of random size into the fewest bins");
  pack.add_option("TABLE", arguments.input, "A wide or long table; - is standard input")->required();
  add_number(pack, "--capacity", arguments.pack.capacity, "Of each bin, in the table's unit")->required();
  add_number(pack, "--risk", arguments.pack.risk, "Of overflow, for each bin: 0.01 is 1%")->required();
  const auto choose_model = [&arguments](const std::string& name) {
    for (const Model model : {Model::independent, Model::aligned, Model::both}) {
      if (name == name_of(model)) arguments.pack.model = model;
    }
  };
  pack.add_option_function<std::string>("--model", choose_model, "Default: both if the table is aligned in time")
      ->check(CLI::IsMember({"independent", "aligned", "both"}));
  add_table_options(pack, arguments);
}

}  // namespace lecam::cli
