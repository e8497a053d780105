#include "io/map_layer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/columns.hpp"
#include "io/selection_files.hpp"
#include "lecam/error.hpp"
#include "text/text.hpp"
#include "utility/trip.hpp"

namespace lecam::io {
namespace {

Places read_node_table(Table& nodes) {
  const ColumnChoices none;
  Columns columns(nodes, none);
  const std::size_t id = columns.require(columns.has("node") ? "node" : "id");
  const std::array axes = {columns.require("lon"), columns.require("lat")};
  Places places;
  while (nodes.next()) {
    const std::array place = {nodes.number(axes[0]), nodes.number(axes[1])};
    if (!std::isfinite(place[0] + place[1])) nodes.fail_at_line(nodes.line(), "a node needs two coordinates");
    if (places.try_emplace(std::string(nodes.name(id)), place).first->second != place) {
      nodes.fail_at_cell(id, "an earlier line puts this node elsewhere");
    }
  }
  return places;
}

}  // namespace

MapLayer::MapLayer(InputFile nodes, const Watch& watch) {
  if (nodes.name.ends_with(".tntp") || nodes.name.ends_with(".tntp.gz")) {
    places_ = read_tntp_nodes(nodes, watch);
  } else {
    Table table(std::move(nodes), watch);
    places_ = read_node_table(table);
    notes_ = std::move(table.notes());
  }
  const auto in_degrees = [](const auto& node) {
    return std::abs(node.second[0]) <= 180 && std::abs(node.second[1]) <= 90;
  };
  if (!std::ranges::all_of(places_, in_degrees)) {
    notes_.emplace_back("The nodes' coordinates are not degrees; tell your map program their system.");
  }
}

std::string MapLayer::geojson(std::span<const Route> queries, std::span<const Result<Selection>> results) const {
  JsonWriter out;
  out.open_object().key("type").text("FeatureCollection").key("features").open_list();
  for (std::size_t k = 0; k < queries.size(); ++k) {
    if (!results[k].solution) continue;
    const utility::Trip trip(queries[k]);
    const auto open_line = [&](const Set& path, std::string_view role) {
      out.open_object().key("type").text("Feature").key("geometry").open_object();
      out.key("type").text("LineString").key("coordinates").open_list();
      for (const int node : path.empty() ? std::vector(2, trip.source) : trip.nodes_along(path)) {
        const std::string name(trip.network.nodes.all()[node]);
        if (!places_.contains(name)) throw InputError("the file of --nodes has no coordinates for " + quote(name));
        out.numbers(places_.at(name));
      }
      out.close().close().key("properties").open_object().key("role").text(role);
      out.key("from").text(queries[k].source).key("to").text(queries[k].target);
      const Moments total = total_of(trip.network.moments, path);
      out.key("mean").number(total.never > 0 ? HUGE_VAL : total.mean);
    };
    const Set best = trip.network.ids.require_items(results[k].solution->items);
    open_line(best, "best");
    write_goal(out, queries[k].goal);
    write_outcome(out, results[k]);
    out.close().close();
    if (const Set usual = *trip.least_mean_path(); usual != best) {
      open_line(usual, "least_mean");
      out.close().close();
    }
  }
  return out.finish();
}

}  // namespace lecam::io
