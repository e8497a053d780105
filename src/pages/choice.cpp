#include "pages/choice.hpp"

#include <cmath>
#include <unordered_map>

#include "io/common_json.hpp"
#include "io/route_files.hpp"
#include "io/set_files.hpp"
#include "pages/result_fields.hpp"
#include "text/text.hpp"
#include "utility/set_solve.hpp"
#include "utility/trip.hpp"

namespace lecam::pages {
namespace {

std::optional<Set> least_mean_positions(const io::JsonValue& problem) {
  const Watch unlimited({.time_limit = HUGE_VAL});
  if (problem.at("problem").is_text(io::route_kind)) {
    if (problem.at("items").size() == 0) return Set{};  // the trip ends where it starts
    const Route route = io::read_route_problem(problem, unlimited);
    return utility::Trip(route).least_mean_path();
  }
  const SetProblem sets = io::read_set_problem(problem, unlimited);
  try {
    return utility::CheckedSets(sets).least_mean(Watch({.time_limit = 2}));
  } catch (const Overdue&) {
    return std::nullopt;
  }
}

}  // namespace

Choice choice_of(const io::JsonValue& result, std::vector<std::string> ids) {
  const io::JsonValue problem = stated_in(result);
  const io::JsonValue items = problem.at("items");
  std::unordered_map<std::string, std::size_t> positions;
  for (std::size_t k = 0; k < items.size(); ++k) positions[items[k].at("id").name()] = k;
  Choice choice{.ids = std::move(ids)};
  const bool turns = problem.find("directed") && !problem.at("directed").flag();
  for (const std::string& id : choice.ids) {
    if (!positions.contains(id)) items.fail("there is no item " + quote(id));
    const io::JsonValue item = items[positions[id]];
    choice.sizes.push_back(io::read_size(item.at("size")));
    if (item.find("profit")) choice.profits.push_back(item.at("profit").number());
    if (!item.find("from")) continue;
    EdgeEnds ends = {item.at("from").name(), item.at("to").name()};
    if (turns && ends[1] == (choice.ends.empty() ? problem.at("source").name() : choice.ends.back()[1])) {
      std::swap(ends[0], ends[1]);
    }
    choice.ends.push_back(std::move(ends));
  }
  return choice;
}

std::optional<Choice> least_mean_choice(const io::JsonValue& result) {
  const io::JsonValue problem = stated_in(result);
  const std::optional<Set> positions = least_mean_positions(problem);
  if (!positions) return std::nullopt;
  const io::JsonValue items = problem.at("items");
  std::vector<std::string> ids;
  for (const int position : *positions) ids.push_back(items[position].at("id").name());
  return choice_of(result, std::move(ids));
}

}  // namespace lecam::pages
