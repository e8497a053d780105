#include "pages/map.hpp"

#include <algorithm>
#include <unordered_set>

#include "io/json_writer.hpp"
#include "pages/map_view.hpp"
#include "pages/result_fields.hpp"

namespace lecam::pages {
namespace {

constexpr std::size_t most_streets = 20'000;

void add_queries(const io::JsonValue& result, std::span<const Edge> network, Map& map,
                 std::vector<std::string>& nodes) {
  std::unordered_set<std::string> used;
  for (const io::JsonValue& query : list_at(result, "results")) {
    nodes.insert(nodes.end(), {query.at("source").name(), query.at("target").name()});
    if (!query.find("solution")) continue;
    for (std::string& id : query.at("solution").at("items").names()) used.insert(std::move(id));
  }
  for (const Edge& edge : network) {
    if (!used.contains(edge.id)) continue;
    map.edges[edge.id] = {edge.from, edge.to};
    nodes.insert(nodes.end(), {edge.from, edge.to});
  }
}

void add_streets(const Places& places, std::span<const Edge> network, Map& map) {
  const MapView view(map);
  const auto add = [&](Point from, Point to) {
    if (to < from) std::swap(from, to);
    if (view.shows(from) || view.shows(to)) map.streets.push_back({from[0], from[1], to[0], to[1]});
  };
  for (const Edge& edge : network) {
    if (places.contains(edge.from) && places.contains(edge.to)) add(places.at(edge.from), places.at(edge.to));
  }
  if (network.empty()) {
    for (const auto& [node, place] : places) add(place, place);
  }
  std::ranges::sort(map.streets);
  map.streets.erase(std::unique(map.streets.begin(), map.streets.end()), map.streets.end());
  if (map.streets.size() > most_streets) map.streets.clear();  // so many would only be a grey field
}

template <std::size_t Count>
std::array<double, Count> read_coordinates(const io::JsonValue& list) {
  if (list.size() != Count) list.fail(fmt::format("expected {} coordinates", Count));
  std::array<double, Count> read{};
  for (std::size_t k = 0; k < Count; ++k) read.at(k) = list[k].number();
  return read;
}

}  // namespace

Map map_for(const io::JsonValue& result, const Places& places, std::span<const Edge> network) {
  Map map;
  std::vector<std::string> nodes;
  if (result.find("results")) {
    add_queries(result, network, map, nodes);
  } else if (result.find("solution")) {
    for (const io::JsonValue& item : list_at(stated_in(result), "items")) {
      if (item.find("from")) nodes.insert(nodes.end(), {item.at("from").name(), item.at("to").name()});
    }
  }
  for (const std::string& node : nodes) {
    if (places.contains(node)) map.nodes[node] = places.at(node);
  }
  if (!map.nodes.empty() && result.at("problem").is_text("path")) add_streets(places, network, map);
  return map;
}

std::optional<Map> stored_map(const io::JsonValue& result) {
  const std::optional<io::JsonValue> stored = result.find("map");
  if (!stored) return std::nullopt;
  Map map;
  for (const io::JsonValue& node : list_at(*stored, "nodes")) {
    map.nodes[node.at("id").name()] = read_coordinates<2>(node.at("at"));
  }
  for (const io::JsonValue& street : list_at(*stored, "streets")) map.streets.push_back(read_coordinates<4>(street));
  for (const io::JsonValue& edge : list_at(*stored, "edges")) {
    map.edges[edge.at("id").name()] = {edge.at("from").name(), edge.at("to").name()};
  }
  return map;
}

std::string map_json(const Map& map) {
  io::JsonWriter out;
  out.open_object().key("nodes").open_list();
  for (const auto& [id, place] : map.nodes) out.open_object().key("id").text(id).key("at").numbers(place).close();
  out.close().key("streets").open_list();
  for (const auto& street : map.streets) out.numbers(street);
  out.close();
  if (!map.edges.empty()) out.key("edges").open_list();
  for (const auto& [id, ends] : map.edges) {
    out.open_object().key("id").text(id).key("from").text(ends[0]).key("to").text(ends[1]).close();
  }
  return out.finish();
}

}  // namespace lecam::pages
