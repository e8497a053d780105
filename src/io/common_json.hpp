// What the files of every kind of problem share: the format number, sizes, and the head of a result.
#pragma once

#include <cmath>
#include <string_view>
#include <vector>

#include "io/json_value.hpp"
#include "io/json_writer.hpp"
#include "lecam/error.hpp"
#include "lecam/item.hpp"
#include "lecam/result.hpp"
#include "lecam/size.hpp"

namespace lecam::io {

/// The problem in a problem file or a result file. Refuses a newer format.
JsonValue problem_in(const JsonValue& file);

/// The solution in a result file, or the file itself if it is a bare solution.
JsonValue solution_in(const JsonValue& file);

/// Calls `action`, and puts this place in front of any InputError.
template <class Place, class Action>
auto checked_at(const Place& place, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    place.fail(error.what());
  }
}

Size read_size(const JsonValue& value);
void write_size(JsonWriter& out, const Size& size);

/// The id and size of each item in a list. Refuses any key but `keys`.
std::vector<Item> read_plain_items(const JsonValue& items, const std::vector<std::string_view>& keys,
                                   const Watch& watch);

/// Opens an object with its `format` and `problem`.
void open_file(JsonWriter& out, std::string_view kind);

/// The keys `scheme` and perhaps `relaxed`.
void write_scheme(JsonWriter& out, const SchemeReport& scheme);

/// All but `solution` and `instance`.
template <class Solution>
void write_outcome(JsonWriter& out, const Result<Solution>& result) {
  const double none = std::nan("");
  out.key("method").text(result.scheme ? "poisson" : "auto").key("status").text(name_of(result.status));
  out.key("value").number(result.solution ? result.value : none);
  out.key("bound").number(result.status == Status::infeasible ? none : result.bound);
  out.key("gap").number(result.solution ? result.gap : none);
  if (!result.reason.empty()) out.key("reason").text(result.reason);
  if (result.scheme) write_scheme(out, *result.scheme);
}

template <class Solution>
void write_outcome(JsonWriter& out, const Evaluation<Solution>& evaluation) {
  out.key("verdict").text(name_of(evaluation.verdict)).key("value").number(evaluation.value);
  if (!evaluation.reason.empty()) out.key("reason").text(evaluation.reason);
}

}  // namespace lecam::io
