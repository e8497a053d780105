#include "cli/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <system_error>
#include <utility>

#include "io/json_value.hpp"
#include "io/json_writer.hpp"
#include "io/map_layer.hpp"
#include "io/output_file.hpp"
#include "lecam/error.hpp"
#include "pages/page.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::cli {
namespace {

/// A name without an ending, such as a device, takes JSON.
std::string ending_of(const std::string& path) {
  const std::string ending = lowered(std::filesystem::path(path).extension().string());
  if (ending == ".htm") return ".html";
  return ending.empty() ? ".json" : ending;
}

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "standard output cannot be written");
  }
}

/// Pages and maps are made from the result file alone, so that `lecam report` gives the same.
io::JsonValue parsed_result(std::string json) {
  return io::JsonValue::parse({.name = "the result", .text = std::move(json)}, Watch({.time_limit = HUGE_VAL}));
}

Arguments made_ready(Arguments arguments, const Host* host) {
  arguments.options.stop = host != nullptr ? host->stop : &catch_interrupts();
  arguments.json |= host != nullptr;
  if (arguments.command == "report") arguments.options.time_limit = HUGE_VAL;  // it searches for nothing
  if (arguments.output == "-") {
    arguments.output.clear();
    arguments.json = true;
  }
  return arguments;
}

}  // namespace

Run::Run(Arguments arguments, Host* host)
    : host_(host), arguments_(made_ready(std::move(arguments), host)), watch_(arguments_.options) {
  const Arguments& given = arguments_;
  std::vector<std::string> others = {given.input, given.solution, given.flows, given.route.nodes, given.route.queries};
  std::ranges::copy(given.pack.further_files(), std::back_inserter(others));
  if (std::ranges::count(others, "-") > 1) throw InputError("only one file can be standard input");
  if (given.saved_problem == "-") throw InputError("--save-problem needs the name of a file");
  if (!given.saved_problem.empty()) io::check_output_path(given.saved_problem, others);
  others.push_back(given.saved_problem);
  if (!given.output.empty()) io::check_output_path(given.output, others);
}

io::InputFile Run::read(const std::string& path) const {
  if (host_ != nullptr && host_->files.contains(path))
    return io::unpack(path, std::string(host_->files.at(path)), watch_, arguments_.reading_of(path));
  return io::read_file(path, watch_, arguments_.reading_of(path));
}

io::InputFile Run::read_table_file() const {
  io::InputFile file = read(arguments_.input);
  if (io::JsonValue::is_likely(file)) {
    throw InputError(file.name + ": this is JSON and not a table; for a problem file, use `lecam solve`");
  }
  return file;
}

const Roads& Run::roads() {
  if (!roads_) roads_ = host_ != nullptr && host_->roads ? host_->roads : read_roads(*this);
  state_unit(roads_->read.scale.name());
  return *roads_;
}

void Run::read_places() {
  const std::string& path = arguments_.route.nodes;
  if (path.empty() || writes(".geojson")) return;
  if (!arguments_.json && !writes(".json") && !writes(".html")) {
    throw InputError("--nodes is for a map, which needs -o FILE.html, -o FILE.json or, for a route, -o FILE.geojson");
  }
  places_ = io::MapLayer(read(path), watch_).places();
}

std::optional<pages::Map> Run::map_for(const io::JsonValue& result) const {
  if (!places_) return std::nullopt;
  return pages::map_for(result, *places_, roads_ ? roads_->network.edges() : std::span<const Edge>());
}

/// Adds what the solvers know nothing of: the unit and the map.
std::string Run::with_context(std::string json) const {
  const auto add = [&json](std::string_view key, const std::string& value) {
    json.insert(json.rfind('}'), fmt::format(",\n\"{}\": {}", key, trimmed(value)));
  };
  if (!unit_.empty()) add("unit", io::JsonWriter().text(unit_).finish());
  if (places_) add("map", pages::map_json(*map_for(parsed_result(json))));
  return json;
}

void Run::allow_exports(std::vector<std::string_view> endings) const {
  const std::string ending = ending_of(arguments_.output);
  if (arguments_.command != "simulate") endings.emplace_back(".html");
  if (ending == ".json" || std::ranges::count(endings, ending) > 0) return;
  throw InputError(fmt::format("{}: the name must end in {}.json", arguments_.output,
                               endings.empty() ? "" : fmt::format("{} or ", fmt::join(endings, ", "))));
}

bool Run::exports(std::string_view ending) const { return ending_of(arguments_.output) == ending; }

void Run::describe_input(std::string_view description, const std::vector<std::string>& notes) {
  preamble_ = fmt::format("Read {}.\n", description);
  add_notes(notes);
}

void Run::add_notes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) {
    if (host_ != nullptr) host_->notes.push_back(note);
    if (host_ == nullptr && arguments_.json) fmt::print(stderr, "lecam: {}\n", printable(note));
    preamble_ += printable(note) + "\n";
  }
}

void Run::save_problem(const Render& json) const {
  if (!arguments_.saved_problem.empty()) io::write_file(arguments_.saved_problem, json());
  if (host_ == nullptr || host_->wanted != Host::Wanted::problem) return;
  host_->json = json();
  throw Host::Served();
}

Options Run::options(bool result_holds_problem) {
  Options options = arguments_.options;
  const double before = watch_.seconds();
  // Writing the problem back out, as part of the result, takes up to about as long as reading it did.
  // A page then parses that again, and is drawn.
  const double after = writes(".html") ? 3 : arguments_.json || writes(".json") ? 0.5 : 0;
  options.time_limit = std::max(0.0, options.time_limit - (1 + (result_holds_problem ? after : 0)) * before);
  options.on_progress = [this, before](Progress progress) {
    progress.seconds += before;
    if (host_ == nullptr) progress_.show(progress);
    if (host_ != nullptr && host_->on_progress) host_->on_progress(progress);
  };
  return options;
}

void Run::emit(const Answer& answer, bool solved, const Render& conclusion) {
  progress_.clear();
  const std::string& path = arguments_.output;
  std::string json = arguments_.json || writes(".json") || writes(".html") ? with_context(answer.json()) : "";
  // The file comes first, in case whoever reads standard output has gone; but if it fails, the answer is still shown.
  std::exception_ptr failure;
  try {
    if (writes(".json")) {
      io::write_file(path, json);
    } else if (writes(".html")) {
      io::write_file(path, pages::page(parsed_result(json)));
    } else if (!path.empty() && solved) {
      io::write_file(path, answer.exports.at(ending_of(path))());
    }
  } catch (const std::exception&) {
    failure = std::current_exception();
  }
  if (host_ != nullptr) {
    host_->json = std::move(json);
    if (host_->wanted == Host::Wanted::summary)
      host_->summary = preamble_ + (solved ? answer.summary() : "") + conclusion();
  } else if (arguments_.json) {
    print(json);
  } else {
    print(preamble_ + (solved ? answer.summary() : ""));
    print(conclusion());
  }
  if (failure) std::rethrow_exception(failure);
}

ExitStatus Run::deliver(Status status, bool solved, const std::string& reason, const Answer& answer) {
  emit(answer, solved, [&] {
    return (solved ? "" : "No solution: " + printable(reason) + ".\n") + report::ending(status, watch_.seconds()) +
           "\n";
  });
  if (solved) return ExitStatus::solution;
  return status == Status::infeasible ? ExitStatus::infeasible : ExitStatus::no_solution;
}

ExitStatus Run::deliver(Verdict verdict, const std::string& reason, const Answer& answer) {
  emit(answer, true, [&] {
    return fmt::format("The solution is {}{}{}.\n", name_of(verdict), reason.empty() ? "" : ": ", printable(reason));
  });
  if (verdict == Verdict::feasible) return ExitStatus::solution;
  return verdict == Verdict::infeasible ? ExitStatus::infeasible : ExitStatus::no_solution;
}

ExitStatus Run::deliver(const Answer& answer) {
  emit(answer, true, [] { return ""; });
  return ExitStatus::solution;
}

ExitStatus Run::deliver_only(const std::string& text) const {
  if (arguments_.output.empty()) {
    print(text);
  } else {
    io::write_file(arguments_.output, text);
  }
  return ExitStatus::solution;
}

ExitStatus Run::give_up() {
  const Status status = watch_.cause().value_or(Status::time_limit);
  const std::string reason = "stopped while reading the input";
  const auto json = [&] {
    io::JsonWriter out;
    out.open_object().key("format").number(1).key("status").text(name_of(status)).key("reason").text(reason);
    return out.finish();
  };
  arguments_.output.clear();  // an earlier result is worth more than this
  return deliver(status, false, reason, {.json = json, .summary = {}, .exports = {}});
}

}  // namespace lecam::cli
