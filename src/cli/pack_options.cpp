#include "cli/pack_options.hpp"

#include <filesystem>

#include "cli/shared_options.hpp"

namespace lecam::cli {
namespace {

std::vector<std::string> between_commas(const std::string& text) {
  std::vector<std::string> parts;
  for (std::size_t begin = 0; begin <= text.size(); begin += parts.back().size() + 1) {
    parts.push_back(text.substr(begin, text.find(',', begin) - begin));
  }
  return parts;
}

OfResource<std::string> of_resource(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) return {"", text};
  return {text.substr(0, equals), text.substr(equals + 1)};
}

/// An option that may be repeated. `take` gets each of its values.
CLI::Option* add_repeated(CLI::App& command, const std::string& flag,
                          const std::function<void(const std::string&)>& take, const std::string& form,
                          const std::string& help) {
  const auto take_all = [take](const std::vector<std::string>& values) {
    as_usage_error([&] { std::ranges::for_each(values, take); });
  };
  return command.add_option_function<std::vector<std::string>>(flag, take_all, help)
      ->type_name(form)
      ->allow_extra_args(false);
}

/// The same where a value may also be several, with commas between them.
CLI::Option* add_list(CLI::App& command, const std::string& flag, const std::function<void(const std::string&)>& take,
                      const std::string& form, const std::string& help) {
  const auto take_parts = [take](const std::string& text) {
    for (const std::string& part : between_commas(text)) take(std::string(trimmed(part)));
  };
  return add_repeated(command, flag, take_parts, form, help);
}

CLI::Option* add_count(CLI::App& command, const std::string& flag, std::optional<std::size_t>& target,
                       const std::string& help) {
  const auto store = [flag, &target](double number) {
    if (number != std::floor(number) || number > 1e15) throw InputError(flag + " must be a whole number");
    target = static_cast<std::size_t>(number);
  };
  return add_number(command, flag, store, help)->type_name("N");
}

void name_tables(Arguments& arguments, const std::vector<std::string>& words) {
  for (const std::string& word : words) {
    std::error_code ignored;
    const bool is_path = word.find('/') < word.find('=') || std::filesystem::exists(word, ignored);
    arguments.pack.tables.push_back(is_path ? OfResource<std::string>{"", word} : of_resource(word));
  }
  arguments.input = arguments.pack.tables[0].value;
}

/// What both packing and replaying need to know.
void add_load_options(CLI::App& command, PackArguments& asked) {
  const auto add_capacity = [&asked](const std::string& text) {
    const auto [resource, amount] = of_resource(text);
    asked.capacities.push_back({resource, io::amount_of("--capacity", amount)});
  };
  const auto add_risk = [&asked](const std::string& text) {
    const io::Amount risk = io::amount_of("--risk", text);
    if (risk.unit.stated() && risk.unit.kind != io::Unit::Kind::percent)
      throw InputError(risk.written + " is not a plain number");
    asked.risks.push_back(io::rescaled(risk.number, risk.unit, {}));
  };
  add_list(command, "--capacity", add_capacity, "[RESOURCE=]AMOUNT,...", "Of each bin, for each table");
  add_list(command, "--risk", add_risk, "P,...", "Of overflow, for each bin: 0.01 is 1%. Several give a trade-off");
  const auto choose_model = [&asked](const std::string& name) {
    for (const Model model : {Model::independent, Model::aligned, Model::both}) {
      if (name == name_of(model)) asked.model = model;
    }
  };
  command.add_option_function<std::string>("--model", choose_model, "Default: both if the table is aligned in time")
      ->check(CLI::IsMember({"independent", "aligned", "both"}));
  command.add_option("--bin-types", asked.bin_types, "A table of name, capacities, cost and count; minimises the cost")
      ->type_name("FILE")
      ->excludes("--capacity");

  const std::string group = "Prometheus replies";
  io::PrometheusReading& reading = asked.prometheus;
  const auto add_label = [&reading](const std::string& label) { reading.id_labels.push_back(label); };
  add_list(command, "--id-label", add_label, "LABEL,...", "What names an item. Default: pod")->group(group);
  const auto choose_kind = [&reading](const std::string& kind) {
    reading.kind = kind == "counter" ? io::SeriesKind::counter : io::SeriesKind::gauge;
  };
  command.add_option_function<std::string>("--series", choose_kind, "Default: counter if the metric ends in _total")
      ->check(CLI::IsMember({"counter", "gauge"}))
      ->group(group);
}

void add_rule_options(CLI::App& pack, PackArguments& asked) {
  const std::string group = "Rules and moves";
  Fleet& stated = asked.stated;
  const auto add_group = [&](const std::string& flag, std::vector<std::vector<std::string>>& groups, const char* help) {
    const auto take = [flag, &groups](const std::string& text) {
      groups.push_back(between_commas(text));
      if (groups.back().size() < 2) throw InputError(flag + " needs two or more ids, with commas between them");
    };
    add_repeated(pack, flag, take, "ID,ID,...", help)->group(group);
  };
  add_group("--apart", stated.apart, "No two of these share a bin");
  add_group("--together", stated.together, "All of these share a bin");
  const auto add_pin = [&stated](const std::string& text) {
    const std::size_t equals = text.rfind('=');
    if (equals == std::string::npos) throw InputError("--pin: " + quote(text) + " is not ID=BIN");
    const auto [pin, is_new] = stated.pins.try_emplace(text.substr(0, equals), text.substr(equals + 1));
    if (pin->second != text.substr(equals + 1))
      throw InputError("--pin: " + quote(pin->first) + " is pinned to two bins");
  };
  add_list(pack, "--pin", add_pin, "ID=BIN", "This item goes in the bin of this name")->group(group);
  pack.add_option("--rules", asked.rules, "A table of id with apart, together or pin")->type_name("FILE")->group(group);
  pack.add_option("--current", asked.current, "Today's placement: a table of id and bin, or a result")
      ->type_name("FILE")
      ->group(group);
  add_count(pack, "--max-moves", stated.max_moves, "From today's placement")->group(group);
}

}  // namespace

void add_pack(CLI::App& app, Arguments& arguments) {
  CLI::App& pack = *app.add_subcommand("pack", "Pack items of random size into the fewest or cheapest bins");
  PackArguments& asked = arguments.pack;
  const auto take_tables = [&arguments](const std::vector<std::string>& words) { name_tables(arguments, words); };
  pack.add_option_function<std::vector<std::string>>(
          "TABLE", take_tables, "For each resource, a table or a Prometheus reply; - is standard input")
      ->type_name("[RESOURCE=]FILE")
      ->required();
  add_load_options(pack, asked);
  add_count(pack, "--bins", asked.stated.bins, "Use so many bins, and minimise the worst risk")->excludes("--risk");
  const std::string group = "Loads that drift";
  add_number(pack, "--holdout", asked.stated.holdout, "Pack without this share of the last rows, and test on them")
      ->group(group);
  pack.add_flag("--calibrate", asked.stated.calibrate, "Find the headroom at which the risk held in backtests")
      ->group(group);
  add_number(pack, "--headroom", asked.stated.headroom, "Keep this share of each capacity free")->group(group);
  add_rule_options(pack, asked);
  add_table_options(pack, arguments);
}

void add_replay_options(CLI::App& evaluate, Arguments& arguments) {
  const auto more = std::make_shared<std::vector<std::string>>();
  evaluate.add_option("MORE", *more, "To replay a packing on new loads: a table for each resource, then the plan");
  evaluate.add_flag("--replay", arguments.pack.replay, "Replay a packing on a problem file that may have other items");
  add_load_options(evaluate, arguments.pack);
  add_column_option(evaluate, arguments);
  evaluate.callback([more, &arguments] {
    more->insert(more->begin(), {arguments.input, arguments.solution});
    arguments.solution = more->back();
    more->pop_back();
    name_tables(arguments, *more);
  });
}

}  // namespace lecam::cli
