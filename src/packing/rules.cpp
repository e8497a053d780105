#include "packing/rules.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <string_view>
#include <unordered_set>

#include "lecam/error.hpp"
#include "probability/size_data.hpp"
#include "text/amounts.hpp"

namespace lecam {

std::string_view name_of(Model model) {
  constexpr std::array names = {"independent", "aligned", "both"};
  return names.at(static_cast<std::size_t>(model));
}

namespace packing {

std::size_t replayed_rows(const BinPacking& problem) {
  if (problem.model == Model::independent) return 0;
  for (const Item& item : problem.items) {
    if (!item.size.data().samples.empty()) return item.size.data().samples.size();
  }
  return 0;
}

void validate(const BinPacking& problem) {
  require_amount(problem.capacity, "the capacity");
  if (std::isnan(problem.risk) || problem.risk < 0 || problem.risk > 1) {
    throw InputError(fmt::format("the risk must be between 0 and 1 (0.01 is 1%), not {}", problem.risk));
  }
  const std::size_t rows = replayed_rows(problem);
  std::unordered_set<std::string_view> ids(problem.items.size());
  for (const Item& item : problem.items) {
    if (!ids.insert(item.id).second) throw InputError(fmt::format("two items have the id \"{}\"", item.id));
    const std::size_t samples = item.size.data().samples.size();
    if (problem.model == Model::independent || (samples == 0 && is_certain(item.size))) continue;
    if (samples == 0) {
      throw InputError(
          fmt::format(R"(item "{}": the model "{}" replays samples, and this size is not given by samples)", item.id,
                      name_of(problem.model)));
    }
    if (samples != rows) {
      throw InputError(fmt::format(R"(item "{}" has {} samples and earlier items have {}; the model "{}" needs the )"
                                   "same moments for all, with missing samples marked",
                                   item.id, samples, rows, name_of(problem.model)));
    }
  }
}

}  // namespace packing
}  // namespace lecam
