#include <nanobind/stl/map.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "bindings.hpp"
#include "cli/catalogue.hpp"
#include "cli/hosted.hpp"
#include "io/output_file.hpp"
#include "pages/page.hpp"

namespace lecam::python {
namespace {

using Words = std::vector<std::string>;
using Files = std::map<std::string, nb::bytes>;

struct KeptRoads {
  std::shared_ptr<const cli::Roads> roads;
  std::vector<std::string> notes;
};

cli::Host host_of(const Files& files, Control& control) {
  cli::Host host{.stop = &control.stopped};
  for (const auto& [name, bytes] : files) host.files[name] = view_of(bytes);
  host.on_progress = [&control](const Progress& progress) {
    const std::lock_guard lock(control.mutex);
    control.progress = progress;
  };
  return host;
}

nb::object take_progress(Control& control) {
  const std::lock_guard lock(control.mutex);
  const std::optional<Progress> latest = std::exchange(control.progress, std::nullopt);
  if (!latest) return nb::none();
  return nb::make_tuple(latest->seconds, latest->value ? nb::cast(*latest->value) : nb::none(), latest->bound);
}

KeptRoads keep_roads(const Words& words, const Files& files, bool is_json, Control& control) {
  cli::Host host = host_of(files, control);
  const nb::gil_scoped_release release;
  return {cli::hosted_roads(words, host, is_json), std::move(host.notes)};
}

nb::object run_words(const Words& words, const Files& files, cli::Host::Wanted wanted, Control& control,
                     const KeptRoads* kept) {
  cli::Host host = host_of(files, control);
  host.wanted = wanted;
  if (kept != nullptr) host.roads = kept->roads;
  {
    const nb::gil_scoped_release release;
    cli::run_hosted(words, host);
  }
  return nb::make_tuple(nb::bytes(host.json.data(), host.json.size()), text_of(host.summary), host.notes);
}

nb::dict options_by_command() {
  nb::dict commands;
  for (const cli::CommandEntry& command : cli::catalogue()) {
    nb::dict options;
    for (const cli::OptionEntry& option : command.options) {
      if (!option.by_position) options[option.name.c_str()] = nb::make_tuple(option.value, option.repeats);
    }
    commands[command.name.c_str()] = options;
  }
  return commands;
}

std::string draw(const nb::bytes& json, bool whole) {
  const std::string_view text = view_of(json);
  const nb::gil_scoped_release release;
  const io::JsonValue result = parsed("the result", text);
  return whole ? pages::page(result) : pages::fragment(result);
}

}  // namespace

void bind_commands(nb::module_& module) {
  using nb::literals::operator""_a;
  nb::class_<Control>(module, "Control")
      .def(nb::init())
      .def("stop", [](Control& control) { control.stopped = true; })
      .def("take_progress", take_progress);
  nb::enum_<cli::Host::Wanted>(module, "Wanted")
      .value("PROBLEM", cli::Host::Wanted::problem)
      .value("RESULT", cli::Host::Wanted::result)
      .value("SUMMARY", cli::Host::Wanted::summary);
  nb::class_<KeptRoads>(module, "Roads").def_ro("notes", &KeptRoads::notes);
  module.def("read_roads", keep_roads);
  module.def("run", run_words, "words"_a, "files"_a, "wanted"_a, "control"_a, "roads"_a.none());
  module.def("options", options_by_command);
  module.def("write_file",
             [](const std::string& path, const nb::bytes& content) { io::write_file(path, view_of(content)); });
  module.def("page", draw, "result"_a, "whole"_a);
}

}  // namespace lecam::python
