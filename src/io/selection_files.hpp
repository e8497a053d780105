// What the files of every problem with a goal and a set of items share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/common_json.hpp"
#include "io/input_file.hpp"
#include "lecam/goal.hpp"
#include "lecam/route.hpp"

namespace lecam::io {

/// Refuses any key of the problem other than these, the goal's, and those that every problem has.
void allow_goal_and(const JsonValue& problem, std::vector<std::string_view> keys);

Goal read_goal(const JsonValue& problem);
void write_goal(JsonWriter& out, const Goal& goal);

/// The problem's `items`.
std::vector<Edge> read_edges(const JsonValue& problem, const Watch& watch);
void write_edge(JsonWriter& out, const Edge& edge);

/// From a result, a bare solution, or a table with an `id` column.
Selection read_selection(InputFile file, const Watch& watch);

std::string selection_csv(const Selection& selection);

inline const Selection* solution_of(const Result<Selection>& result) {
  return result.solution ? &*result.solution : nullptr;
}
inline const Selection* solution_of(const Evaluation<Selection>& evaluation) { return &evaluation.solution; }

/// Opens a result file, and writes all but the problem.
template <class Outcome>
void open_selection_result(JsonWriter& out, std::string_view kind, const Outcome& outcome) {
  open_file(out, kind);
  write_outcome(out, outcome);
  if (const Selection* chosen = solution_of(outcome))
    out.key("solution").open_object().key("items").texts(chosen->items).close();
}

}  // namespace lecam::io
