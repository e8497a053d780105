#include "cli/hosted.hpp"

#include "cli/command_line.hpp"
#include "cli/dispatch.hpp"
#include "io/selection_files.hpp"
#include "lecam/error.hpp"

namespace lecam::cli {
namespace {

Arguments hosted_arguments(const std::vector<std::string>& words) {
  Arguments arguments;
  CLI::App app;
  add_commands(app, arguments);
  try {
    app.parse(std::vector(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  arguments.command = app.get_subcommands().at(0)->get_name();
  return arguments;
}

}  // namespace

void run_hosted(const std::vector<std::string>& words, Host& host) {
  Run run(hosted_arguments(words), &host);
  try {
    dispatch(run);
  } catch (const Host::Served&) {
    return;
  }
}

std::shared_ptr<const Roads> hosted_roads(const std::vector<std::string>& words, Host& host, bool is_json) {
  Run run(hosted_arguments(words), &host);
  if (!is_json) return read_roads(run);
  const io::JsonValue file = io::JsonValue::parse(run.read(run.arguments().input), run.watch());
  io::EdgeList list{.edges = io::read_edges(file, run.watch())};
  if (const std::optional<io::JsonValue> closed = file.find("no_through")) list.no_through = closed->names();
  return std::make_shared<const Roads>(std::move(list), !run.arguments().route.undirected);
}

}  // namespace lecam::cli
