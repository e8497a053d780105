#include "io/edge_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "io/lookalikes.hpp"
#include "io/size_rows.hpp"
#include "search/parallel.hpp"
#include "structures/names.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

/// One column with an unknown header: rows with the same ends could be observations of one edge, or several edges.
void refuse_repeated_ends(const Table& table, const std::vector<Edge>& edges) {
  for (const Edge& edge : edges) {
    if (edge.id.size() == edge.from.size() + 1 + edge.to.size()) continue;
    table.fail(
        fmt::format("several rows go from {} to {}. If they are observations of one edge, name their column "
                    "with --column size=HEADER; if they are parallel edges, --column size=",
                    quote(edge.from), quote(edge.to)));
  }
}

}  // namespace

void name_by_ends(std::vector<Edge>& edges, bool ends_differ) {
  // Different ends give different ids unless a hyphen can be the joint or part of a name.
  if (ends_differ &&
      std::ranges::none_of(edges, [](const Edge& edge) { return edge.from.find('-') != std::string::npos; })) {
    for (Edge& edge : edges) edge.id.assign(edge.from).append(1, '-').append(edge.to);
    return;
  }
  Names taken;
  std::unordered_map<std::string, int> repeats;
  for (Edge& edge : edges) {
    edge.id = edge.from + "-" + edge.to;
    const int earlier = taken.size();
    for (const std::size_t stem = edge.id.size(); taken.add(edge.id) < earlier;) {
      edge.id.resize(stem);
      edge.id += "#" + std::to_string(++repeats[edge.id] + 1);
    }
  }
}

EdgeList read_edge_table(Table& table, const ColumnChoices& choices, int threads) {
  Columns columns(table, choices);
  const std::size_t from = columns.require("from");
  const std::size_t to = columns.require("to");
  const std::optional<std::size_t> id = columns.take("id");
  SizeRows rows(table, columns, true);
  columns.finish();

  EdgeList list{.aligned = rows.aligned(), .scale = table.scale()};
  std::vector<Edge>& edges = list.edges;
  edges.reserve(std::min<std::size_t>(table.most_rows(), 1'000'000));
  const Size unset;
  Names ids;
  std::deque<std::string> joined_ends;
  const auto edge_of_row = [&]() -> std::size_t {
    if (id) return ids.add(table.name(*id));
    if (!rows.rows_repeat()) return edges.size();
    if (!edges.empty() && edges.back().from == table.name(from) && edges.back().to == table.name(to))
      return edges.size() - 1;
    joined_ends.emplace_back(table.name(from)).append(1, '\0').append(table.name(to));  // no cell holds a NUL
    const std::size_t edge = ids.add(joined_ends.back());
    if (edge < edges.size()) joined_ends.pop_back();
    return edge;
  };
  while (table.next()) {
    const std::size_t edge = edge_of_row();
    if (edge == edges.size()) {
      edges.push_back(
          {std::string(id ? table.name(*id) : ""), std::string(table.name(from)), std::string(table.name(to)), unset});
    }
    rows.add(edge);
    if (id && rows.rows_repeat() && (edges[edge].from != table.name(from) || edges[edge].to != table.name(to))) {
      table.fail_at_line(table.line(), fmt::format("{} went from {} to {} on an earlier line", quote(edges[edge].id),
                                                   quote(edges[edge].from), quote(edges[edge].to)));
    }
  }
  if (!id) name_by_ends(edges, rows.rows_repeat());
  if (!id && rows.has_one_column_across() && !columns.was_chosen("size")) refuse_repeated_ends(table, edges);
  const auto end_at = [&](std::size_t k) -> std::string_view {
    return k % 2 == 0 ? edges[k / 2].from : edges[k / 2].to;
  };
  note_lookalikes(2 * edges.size(), end_at, "node", table.watch(), table.notes());
  rows.finish();
  parallel_for(edges.size(), threads, [&](std::size_t k) { edges[k].size = rows.build(k, edges[k].id); });
  list.description = fmt::format("a network of {} {}", counted(edges.size(), "edge"), rows.describe());
  return list;
}

}  // namespace lecam::io
