#include "io/problem_description.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/lookalikes.hpp"
#include "io/size_rows.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

void count_stated_samples(const std::optional<JsonValue>& size, SampleCount& count) {
  if (const auto samples = size && size->is_object() ? size->find("samples") : std::nullopt)
    count.add(samples->amounts(true));
}

}  // namespace

std::string describe_problem(const JsonValue& problem, const Watch& watch, std::vector<std::string>& notes) {
  const JsonValue items = problem.at("items");
  SampleCount count;
  std::vector<std::string> ends;
  for (std::size_t k = 0; k < items.size(); ++k) {
    watch.throw_if_overdue();
    const JsonValue item = items[k];
    for (const char* key : {"from", "to"}) {
      if (const std::optional<JsonValue> end = item.find(key)) ends.push_back(end->name());
    }
    count_stated_samples(item.find("size"), count);
    if (const std::optional<JsonValue> sizes = item.find("sizes")) {
      for (const std::string& resource : sizes->keys()) count_stated_samples(sizes->at(resource), count);
    }
  }
  note_lookalikes(ends.size(), [&](std::size_t k) -> std::string_view { return ends[k]; }, "node", watch, notes);
  std::string kind = problem.at("problem").text();
  std::ranges::replace(kind, '_', ' ');
  return fmt::format("a JSON {} problem of {}{}", kind, counted(items.size(), "item"),
                     count.present > 0 ? " with " + count.describe() : "");
}

}  // namespace lecam::io
