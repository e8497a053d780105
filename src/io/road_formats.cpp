#include "io/road_formats.hpp"

#include <fmt/core.h>

#include <cmath>
#include <deque>
#include <map>

#include "io/common_json.hpp"
#include "io/limits.hpp"
#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

/// The lines of a file, split at white space and semicolons.
class Words {
 public:
  Words(const InputFile& file, const Watch& watch) : file_(file), watch_(watch), rest_(file.text) {}

  /// Skips empty lines.
  bool next() {
    for (words_.clear(); words_.empty() && !rest_.empty(); ++number_) {
      if (number_ % 4096 == 0) watch_.throw_if_overdue();
      const std::size_t end = std::min(rest_.find_first_of("\r\n"), rest_.size());
      line_ = rest_.substr(0, end);
      rest_.remove_prefix(std::min(end + (rest_.substr(end).starts_with("\r\n") ? 2 : 1), rest_.size()));
      for (std::size_t at = 0; (at = line_.find_first_not_of(" \t;", at)) != std::string_view::npos;) {
        words_.push_back(line_.substr(at, line_.find_first_of(" \t;", at) - at));
        at += words_.back().size();
      }
    }
    return !words_.empty();
  }

  [[nodiscard]] std::string_view first() const { return words_[0]; }
  [[nodiscard]] std::size_t count() const { return words_.size(); }
  [[nodiscard]] bool has_tag(std::string_view tag) const { return trimmed(line_).starts_with(tag); }

  [[nodiscard]] double number(std::size_t position, std::string_view meaning) const {
    if (position >= words_.size()) fail_at(position, fmt::format("{} is missing", meaning));
    const std::optional<double> value = parse_number(words_[position]);
    if (!value || *value < 0)
      fail_at(position, fmt::format("{} must be a number, 0 or more, not {}", meaning, quote(words_[position])));
    return *value;
  }

  [[nodiscard]] double coordinate(std::size_t position) const {
    const std::optional<double> value = position < words_.size() ? parse_number(words_[position]) : std::nullopt;
    if (!value || std::isinf(*value)) fail_at(position, "a node needs two coordinates");
    return *value;
  }

  [[nodiscard]] double edge_count(std::size_t position) const {
    const double count = number(position, "the number of edges");
    if (count > most_items) fail_at(position, "there are more than " + counted(most_items, "edge"));
    return count;
  }

  [[nodiscard]] std::int64_t node(std::size_t position) const {
    const double value = number(position, "a node");
    if (value != std::floor(value) || value > 1e15)
      fail_at(position, quote(words_[position]) + " is not the number of a node");
    return static_cast<std::int64_t>(value);
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{}, line {}: {}", file_.name, number_, cause));
  }

  [[noreturn]] void fail_at(std::size_t position, std::string_view cause) const {
    throw InputError(fmt::format("{}, line {}, column {}: {}", file_.name, number_, position + 1, cause));
  }

 private:
  const InputFile& file_;
  const Watch& watch_;
  std::string_view rest_;
  std::string_view line_;
  std::vector<std::string_view> words_;
  std::size_t number_ = 0;
};

using Volumes = std::map<std::pair<std::int64_t, std::int64_t>, std::deque<double>>;

Volumes read_volumes(const InputFile& file, const Watch& watch) {
  Volumes volumes;
  for (Words words(file, watch); words.next();) {
    if (words.has_tag("~")) continue;
    if (volumes.empty() && !parse_number(words.first())) continue;  // headers differ from file to file
    if (words.count() > 4) words.fail("a line of a flow file has two nodes, a volume and a cost");
    volumes[{words.node(0), words.node(1)}].push_back(words.number(2, "the volume"));
  }
  return volumes;
}

double congested_time(const Words& link, double free_flow, Volumes& volumes) {
  std::deque<double>& listed = volumes[{link.node(0), link.node(1)}];
  if (listed.empty()) link.fail("the flow file has no volume for this link");
  const double volume = listed.front();
  listed.pop_front();
  const double factor = link.number(5, "B");
  if (volume == 0 || factor == 0) return free_flow;
  const double capacity = link.number(2, "the capacity");
  if (capacity == 0) link.fail("the link has traffic but no capacity");
  return free_flow * (1 + factor * std::pow(volume / capacity, link.number(6, "the power")));
}

Edge random_edge(const Words& line, std::size_t first_word, double free_flow, double mean,
                 const Randomness& randomness) {
  if (std::isnan(mean)) line.fail("these numbers give no travel time");
  Edge edge{{}, std::to_string(line.node(first_word)), std::to_string(line.node(first_word + 1)), mean};
  const double deviation =
      randomness.spread.value_or(0) * mean + randomness.congestion.value_or(0) * (mean - free_flow);
  if (deviation > 0 && std::isfinite(mean)) {
    edge.size = checked_at(line, [&] { return Size::law(randomness.law, {{"mean", mean}, {"sd", deviation}}); });
  }
  return edge;
}

void check_count(const InputFile& file, std::optional<double> promised, std::size_t found) {
  if (promised && *promised != static_cast<double>(found)) {
    throw InputError(fmt::format("{}: the header promises {} edges, but there are {}", file.name, *promised, found));
  }
}

EdgeList read_tntp(const InputFile& file, const InputFile* flows, const Randomness& randomness, const Watch& watch) {
  Volumes volumes = flows != nullptr ? read_volumes(*flows, watch) : Volumes{};
  EdgeList list{.description = "a TNTP network"};
  std::optional<double> links;
  double first_through = 0;
  std::map<std::int64_t, bool> zones;
  for (Words words(file, watch); words.next();) {
    if (words.has_tag("<NUMBER OF LINKS> -1"))
      words.fail("this is a flow file; give it with --flow, beside its network");
    if (words.has_tag("<NUMBER OF LINKS>")) links = words.edge_count(3);
    if (words.has_tag("<FIRST THRU NODE>") && !words.has_tag("<FIRST THRU NODE> -1"))
      first_through = words.number(3, "the first node");
    if (words.has_tag("<") || words.has_tag("~")) continue;
    const double free_flow = words.number(4, "the free-flow time");
    const double mean = flows != nullptr ? congested_time(words, free_flow, volumes) : free_flow;
    list.edges.push_back(random_edge(words, 0, free_flow, mean, randomness));
    for (const std::int64_t node : {words.node(0), words.node(1)}) {
      if (static_cast<double>(node) < first_through && !std::exchange(zones[node], true))
        list.no_through.push_back(std::to_string(node));
    }
  }
  check_count(file, links, list.edges.size());
  return list;
}

EdgeList read_dimacs(const InputFile& file, const Randomness& randomness, const Watch& watch) {
  EdgeList list{.description = "a DIMACS network"};
  std::optional<double> arcs;
  for (Words words(file, watch); words.next();) {
    if (words.first() == "p") {
      arcs = words.edge_count(3);
    } else if (words.first() == "a") {
      const double weight = words.number(3, "the weight");
      list.edges.push_back(random_edge(words, 1, weight, weight, randomness));
    } else if (!words.first().starts_with('c')) {
      words.fail("a line starts with c, p or a, not with " + quote(words.first()));
    }
  }
  check_count(file, arcs, list.edges.size());
  return list;
}

bool is_tntp(const InputFile& file) {
  const std::string_view start = std::string_view(file.text).substr(0, 10'000);
  return start.find("<END OF METADATA>") != std::string_view::npos || start.starts_with("<NUMBER OF");
}

void check_randomness(const InputFile& file, bool has_flows, const Randomness& randomness) {
  if (!randomness.spread && !randomness.congestion) {
    throw InputError(file.name +
                     ": this format holds no randomness, so state it: --law lognormal --spread 0.3 gives each edge a "
                     "standard deviation of 30% of its mean, and --spread 0 none");
  }
  if (randomness.law.empty() && randomness.spread.value_or(0) + randomness.congestion.value_or(0) > 0) {
    throw InputError("a spread needs --law too, such as lognormal, gamma or normal");
  }
  if (randomness.congestion && !has_flows) throw InputError("--congestion-spread needs the traffic, from --flow FILE");
  if (has_flows && !is_tntp(file)) throw InputError("--flow needs a TNTP network, and " + file.name + " is none");
}

}  // namespace

bool is_road_format(const InputFile& file) {
  const std::string_view text = file.text;
  const bool has_problem_line =
      text.starts_with("p sp ") ||
      (text.starts_with('c') && std::min(text.find("\np sp "), text.find("\rp sp ")) != std::string_view::npos);
  return is_tntp(file) || has_problem_line;
}

EdgeList read_road_format(const InputFile& file, const InputFile* flows, const Randomness& randomness,
                          const Watch& watch) {
  check_randomness(file, flows != nullptr, randomness);
  EdgeList list = is_tntp(file) ? read_tntp(file, flows, randomness, watch) : read_dimacs(file, randomness, watch);
  name_by_ends(list.edges);
  list.description += fmt::format(" of {}, at {} times", counted(list.edges.size(), "edge"),
                                  flows != nullptr ? "congested" : "free-flow");
  if (!randomness.law.empty()) {
    list.description +=
        fmt::format(", taken as {} with a spread of {} of the mean", randomness.law, randomness.spread.value_or(0));
  }
  if (randomness.congestion) list.description += fmt::format(" and {} of the delay", *randomness.congestion);
  if (!file.reading.unit.empty()) list.scale = Scale::of(file.reading.unit);
  list.description += list.scale.describe();
  return list;
}

Places read_tntp_nodes(const InputFile& file, const Watch& watch) {
  Places places;
  for (Words words(file, watch); words.next();) {
    if (words.has_tag("~") || (places.empty() && !parse_number(words.first()))) continue;
    const std::array place = {words.coordinate(1), words.coordinate(2)};
    if (words.count() > 3) words.fail("a line of a node file has a node and two coordinates");
    if (places.try_emplace(std::to_string(words.node(0)), place).first->second != place) {
      words.fail("an earlier line puts this node elsewhere");
    }
  }
  return places;
}

}  // namespace lecam::io
