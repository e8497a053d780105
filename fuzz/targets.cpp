#include "targets.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include "io/common_json.hpp"
#include "io/edge_table.hpp"
#include "io/fleet_problem.hpp"
#include "io/fleet_tables.hpp"
#include "io/item_table.hpp"
#include "io/job_table.hpp"
#include "io/map_layer.hpp"
#include "io/packing_files.hpp"
#include "io/policy_dialogue.hpp"
#include "io/policy_files.hpp"
#include "io/prometheus.hpp"
#include "io/resource_tables.hpp"
#include "io/road_formats.hpp"
#include "io/route_files.hpp"
#include "io/selection_files.hpp"
#include "io/set_files.hpp"
#include "pages/page.hpp"
#include "zip_writer.hpp"

namespace lecam::fuzz {
namespace {

const Watch& patient() {
  static const Watch watch({.time_limit = HUGE_VAL});
  return watch;
}

template <class Action>
void unless_refused(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    if (*error.what() == '\0') throw std::logic_error("an error has no message");
  }
}

/// An input has several parts, with a line of four tildes between them.
std::vector<std::string> parts_of(std::string_view input, std::size_t count) {
  constexpr std::string_view gap = "\n~~~~\n";
  std::vector<std::string> parts(count);
  for (std::string& part : parts) {
    part = input.substr(0, &part == &parts.back() ? input.size() : input.find(gap));
    input.remove_prefix(std::min(input.size(), part.size() + gap.size()));
  }
  return parts;
}

/// Each letter stands for an option.
io::Reading reading_of(std::string_view letters) {
  const auto has = [&](char letter) { return letters.find(letter) != std::string_view::npos; };
  io::Reading reading;
  if (has('e')) reading.encoding = has('j') ? "cp932" : "cp1251";
  if (has('p') || has(',')) reading.decimal = has('p') ? io::DecimalMark::point : io::DecimalMark::comma;
  if (has('d')) reading.dates = io::DateOrder::day_first;
  if (has('u')) reading.unit = has('c') ? "cores" : has(':') ? "h:mm" : "min";
  if (has('l')) reading.like = io::Scale::of("Gi");
  if (has('h')) reading.header_line = 2;
  if (has(' ')) reading.separator = ' ';
  if (has('m')) reading.missing = {"-1"};
  if (has('i')) reading.ignored = {"a"};
  if (has('s')) reading.sheet = "Sheet2";
  return reading;
}

/// As a second resource, beside one that has the items a and b at three moments.
void join_to_another(io::ItemTable read) {
  std::vector<std::string> notes;
  io::put_earliest_first(read, notes);
  const Size size = Size::samples({1, 2, 3});
  const io::ItemTable other{
      .items = {{"a", size}, {"b", size}}, .aligned = true, .description = {}, .moments = {"0", "1", "2"}};
  io::join_resources({{"other", other}, {"in", std::move(read)}}, notes);
}

void read_in_every_form(const io::InputFile& file, std::string_view option) {
  const auto as_table = [&](const auto& read) {
    unless_refused([&] {
      io::Table table(file, patient());
      read(table);
      if (std::isnan(table.scale().convert(io::amount_of("--capacity", option)))) throw std::logic_error("NaN");
    });
  };
  static const Network network({{"e", "a", "b", 1}}, true);
  as_table([](io::Table& table) {
    io::ItemTable read = io::read_items(table, {}, 1);
    unless_refused([&] { join_to_another(std::move(read)); });
  });
  as_table([](io::Table& table) { io::read_items_with_profits(table, {{"size", "b"}}, 1); });
  as_table([](io::Table& table) { io::read_job_table(table, {}, std::nullopt); });
  as_table([](io::Table& table) { io::read_edge_table(table, {}, 1); });
  as_table([](io::Table& table) { io::read_queries(table, network, std::nullopt, io::Scale::of("s")); });
  unless_refused([&] { return io::MapLayer(file, patient()); });
  unless_refused([&] { io::read_tntp_nodes(file, patient()); });
  as_table([](io::Table& table) { io::read_bin_types(table, {"cpu", "memory"}, {{}, io::Scale::of("Gi")}); });
  as_table([](io::Table& table) {
    Fleet fleet;
    io::read_rules(table, fleet);
  });
  unless_refused([&] { io::read_packing(file, patient()); });
  unless_refused([&] { io::read_selection(file, patient()); });
}

/// Letters for options, an amount, and a file.
void table(std::string_view input) {
  const std::vector<std::string> parts = parts_of(input, 3);
  const std::string bytes = parts[0].starts_with('z') ? gzip_of(parts[2]) : parts[2];
  unless_refused([&] { read_in_every_form(io::unpack("in", bytes, patient(), reading_of(parts[0])), parts[1]); });
}

/// Letters for options, the shared texts, the styles and a sheet. With `b`, the first two are the book's own parts;
/// with `x`, the letters after it then damage the zip file.
void workbook(std::string_view input) {
  const std::vector<std::string> parts = parts_of(input, 4);
  std::string bytes =
      parts[0].starts_with('b')
          ? zip_of({{"xl/workbook.xml", parts[1]}, {"xl/_rels/workbook.xml.rels", parts[2]}, {"xl/1.xml", parts[3]}})
          : workbook_of({parts[3], "<sheetData/>"}, parts[1], parts[2]);
  for (std::size_t k = std::min(parts[0].find('x'), parts[0].size()) + 1; k + 2 < parts[0].size(); k += 3) {
    const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(parts[0][at]); };
    bytes[bytes.size() - 1 - (byte(k) * 256U + byte(k + 1)) % bytes.size()] = parts[0][k + 2];
  }
  unless_refused([&] {
    io::Table sheet(io::unpack("in", bytes, patient(), reading_of(parts[0].substr(0, 3))), patient());
    io::read_items(sheet, {}, 1);
  });
}

io::JsonValue parsed(const std::string& text) { return io::JsonValue::parse(io::decode("in", text), patient()); }

std::string rewritten(const io::JsonValue& problem) {
  const std::string kind = problem.at("problem").text();
  if (kind == io::packing_kind) return io::problem_json(io::read_fleet(problem, patient()));
  if (kind == io::route_kind) return io::problem_json(io::read_route_problem(problem, patient()));
  if (std::ranges::count(io::set_kinds, kind) > 0) return io::problem_json(io::read_set_problem(problem, patient()));
  if (kind != io::chance_kind) return io::problem_json(io::task_of(io::read_policy_problem(problem, patient())));
  return io::result_json(io::read_chance_problem(problem, patient()), Result<Selection>{});
}

void read_json(const std::string& text) {
  std::string written;
  unless_refused([&] { written = rewritten(io::problem_in(parsed(text))); });
  try {
    if (!written.empty()) rewritten(io::problem_in(parsed(written)));
  } catch (const InputError& error) {
    throw std::logic_error(std::string("what lecam wrote does not open again: ") + error.what());
  }
  unless_refused([&] { io::read_packing(io::decode("in", text), patient()); });
  unless_refused([&] { io::read_selection(io::decode("in", text), patient()); });
  unless_refused([&] { pages::page(parsed(text)); });
}

void read_reply(io::InputFile file, const std::string& label) {
  io::PrometheusReading reading;
  if (label.starts_with('+')) reading.kind = io::SeriesKind::counter;
  if (label.size() > 1) reading.id_labels = {label.substr(1)};
  join_to_another(io::read_prometheus(file, reading, patient()));
}

/// A problem or a result; a road network, and perhaps its flows; or a Prometheus reply, and perhaps the label of its
/// ids after a letter, which is + for counters.
void document(std::string_view input) {
  const std::vector<std::string> parts = parts_of(input, 2);
  unless_refused([&] {
    const io::InputFile file = io::decode("in", parts[0]);
    const io::InputFile flows = io::decode("flows", parts[1]);
    if (io::is_prometheus_reply(file)) return read_reply(file, flows.text);
    if (!io::is_road_format(file)) return read_json(parts[0]);
    const io::Randomness randomness = {"gamma", 0.3, flows.text.empty() ? std::nullopt : std::optional(0.5)};
    io::EdgeList list = io::read_road_format(file, flows.text.empty() ? nullptr : &flows, randomness, patient());
    static_cast<void>(Network(std::move(list.edges), true, std::move(list.no_through)));
  });
}

/// A result with a policy, and lines of questions.
void policy(std::string_view input) {
  const std::vector<std::string> parts = parts_of(input, 2);
  std::optional<Policy> loaded;
  unless_refused([&] { loaded = io::read_policy(parsed(parts[0]), patient()); });
  if (!loaded) return;
  io::PolicyDialogue dialogue(*loaded);
  for (std::string_view rest = parts[1]; !rest.empty();) {
    const std::string line(rest.substr(0, rest.find('\n')));
    parsed(dialogue.answer(line));  // every answer is JSON
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
  }
}

}  // namespace

std::span<const Target> targets() {
  static constexpr std::array all = {Target{"table", table}, Target{"workbook", workbook}, Target{"document", document},
                                     Target{"policy", policy}};
  return all;
}

}  // namespace lecam::fuzz
